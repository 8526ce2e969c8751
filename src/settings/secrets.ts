// Masking is for output only: waivers, answers and the baseline are matched on the true values.
import { processWide } from './process-wide.js';

export const MASK = '***';
/** Masking anything shorter would garble ordinary words and numbers. */
const SHORTEST = 4;
/** A snippet may show a long token from its middle. */
const PIECE = 16;
/** So much of a secret, before the sign that a text was cut short, is masked too. */
const SHORTEST_START = 6;

/** One report holds the results of every browser, so it must be clear of the secrets of all. */
const known = processWide('secret-values', () => ({
  secrets: new Set<string>(),
  /** Passwords such as "admin", which pages use as words too. */
  words: new Set<string>(),
  /** All that the first release would have masked. The files that it stored have names without them. */
  former: new Set<string>(),
  patterns: undefined as { secrets?: RegExp; words?: RegExp; inQuery?: RegExp } | undefined,
}));

/** Whether it could be a word of a page's address or markup, as no generated value is. */
export const isPlainWord = (value: string): boolean =>
  /^(?:\p{Lu}?\p{Ll}{1,13}|\p{Lu}{1,14})$/u.test(value) && !/[bcdfghj-np-tv-xz]{5}/i.test(value);

/** For a value that is no secret, but that stored files may have masked. */
export function keepFormerSecret(value: string): void {
  if (value.length >= SHORTEST) known.former.add(value);
}

/** Keeps a password, token or `${ENV}` value out of every result, report and message from now on. */
export function keepSecret(given: string): void {
  keepFormerSecret(given);
  const value = given.trim();
  if (value.length < SHORTEST || known.secrets.has(value) || known.words.has(value)) return;
  known.patterns = undefined;
  if (isPlainWord(value)) return void known.words.add(value);
  known.secrets.add(value);
  if (value.length < 2 * PIECE || /\s|:\/\//.test(value)) return;
  for (let at = 0; at + PIECE <= value.length; at += PIECE) known.secrets.add(value.slice(at, at + PIECE));
}

/** Gives a function that hears what is typed into one password field, at once or key by key. */
export function secretTyping(): (typed: string) => void {
  let whole = '';
  let wasKnown = true;
  return (typed) => {
    // The start of a password, such as "pass", is no secret once there is more of it.
    if (!wasKnown && typed.length === 1)
      for (const set of [known.secrets, known.words, known.former]) set.delete(whole);
    whole = typed === '\b' ? whole.slice(0, -1) : whole + typed;
    wasKnown = known.former.has(whole);
    known.patterns = undefined;
    for (const form of [whole, typed]) keepSecret(form);
  };
}

const ENTITIES: Record<string, string> = { '"': 'quot', '&': 'amp', '<': 'lt', '>': 'gt', "'": 'apos' };
const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
const eitherCase = (hex: string): string => hex.replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`);

/** Each encoder escapes another set of characters, and an address may pass through several. */
function spellingsOf(character: string): string {
  if (/[a-z\d]/i.test(character)) return character;
  const bytes = [...Buffer.from(character)].map((byte) => `%(?:25)*${eitherCase(byte.toString(16).padStart(2, '0'))}`);
  const code = character.codePointAt(0)!;
  const forms = new Set([character, JSON.stringify(character).slice(1, -1), `\\${character}`, `&#${code};`]);
  if (character in ENTITIES) forms.add(`&${ENTITIES[character]};`);
  if (character === ' ') forms.add('+').add('%2B');
  const longestFirst = [...forms].sort((a, b) => b.length - a.length);
  return `(?:${[bytes.join(''), ...longestFirst.map(literal)].join('|')})`;
}

const anyOf = (values: ReadonlySet<string>): string =>
  [...values]
    .sort((a, b) => b.length - a.length)
    .map((value) => [...value].map(spellingsOf).join(''))
    .join('|');

/** The name of a query's field that would hold a password. */
const SECRET_FIELD = '[?&#](?:p|[^=&#]*(?:pass|pw|secret|token|key|auth|code|pin)[^=&#]*)=';

function patterns(): NonNullable<typeof known.patterns> {
  if (known.patterns) return known.patterns;
  const words = anyOf(known.words);
  return (known.patterns = {
    ...(known.secrets.size > 0 && { secrets: new RegExp(anyOf(known.secrets), 'g') }),
    ...(words && {
      // As a part of a path or a name, such as /admin/ or admin-menu, it is the page's own word.
      words: new RegExp(`(?<=^|[^\\w/#-]|%3D)(?:${words})(?![\\w/-])`, 'g'),
      inQuery: new RegExp(`(?<=${SECRET_FIELD})(?:${words})(?=$|[&#"])`, 'gi'),
    }),
  });
}

const without = (text: string, pattern: RegExp | undefined): string => (pattern ? text.replace(pattern, MASK) : text);

function withoutSecrets(text: string): string {
  const whole = without(text, patterns().secrets);
  if (known.secrets.size === 0 || !whole.includes('…')) return whole;
  return whole.replace(/\S+(?=…)/g, (cut) => {
    for (let at = 0; at + SHORTEST_START <= cut.length; at++) {
      const start = cut.slice(at);
      for (const secret of known.secrets) if (secret.startsWith(start)) return cut.slice(0, at) + MASK;
    }
    return cut;
  });
}

export const redact = (text: string): string => without(withoutSecrets(text), patterns().words);

/** For an address or a selector, which a plain word does not rename. */
export const redactName = (name: string): string => without(withoutSecrets(name), patterns().inQuery);

/** The text as the first release would have stored it. */
export const formerlyRedacted = (text: string): string =>
  [...known.former]
    .flatMap((value) => {
      const inForm = new URLSearchParams({ v: value }).toString().slice(2);
      return [value, inForm, inForm.replaceAll('+', '%20')];
    })
    .sort((a, b) => b.length - a.length)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text);

const NAME_FIELDS = new Set(['url', 'page', 'formerPage', 'triedOn', 'target', 'selector']);

/** Fields that hold our own vocabulary. A password such as "failed" must not change them. */
const OWN_FIELDS = new Set([
  'rule',
  'rules',
  'outcome',
  'outcomes',
  'criteria',
  'clauses',
  'impact',
  'fingerprint',
  'likeness',
  'status',
  'state',
  'kind',
  'type',
  'standard',
  'browser',
]);

/** A copy of plain data with every secret masked. */
export function redactDeep<Value>(value: Value, mask = redact): Value {
  if (known.secrets.size + known.words.size === 0) return value;
  if (typeof value === 'string') return mask(value) as Value;
  if (Array.isArray(value)) return value.map((item) => redactDeep(item, mask)) as Value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [
      key,
      OWN_FIELDS.has(key) ? item : redactDeep(item, NAME_FIELDS.has(key) ? redactName : redact),
    ]),
  ) as Value;
}
