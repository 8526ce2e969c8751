import { distance } from 'fastest-levenshtein';
import ms from 'ms';
import { CurbcutError } from '../../model/errors.js';
import { LIMITS } from '../../model/limits.js';
import type { Token } from './tokens.js';

/** They read well and say nothing, so that `click "a"` is `click on the element "a"`. */
const FILLERS = new Set(['the', 'a', 'an', 'and', 'page', 'element', 'elements', 'on']);

const isXPath = (selector: string): boolean => /^\(*\.?\//.test(selector);

function selectorsOf(token: Exclude<Token, { kind: 'word' }>): string[] {
  const path = (token.kind === 'list' ? token.items : [token.text]).map((selector) => selector.trim());
  if (path.length === 0 || path.includes('')) throw new CurbcutError('A selector is empty.');
  if (path.slice(0, -1).some(isXPath))
    throw new CurbcutError('Only the last selector of a list may be XPath. Name frames with CSS.');
  return path;
}

function millisecondsOf(text: string): number | undefined {
  const time = /^\.?\d.{0,30}$/.test(text) ? (ms(text as ms.StringValue) as number | undefined) : undefined;
  if (time !== undefined && time >= LIMITS.pageMilliseconds) {
    throw new CurbcutError(
      `The time must be less than ${ms(LIMITS.pageMilliseconds, { long: true })}, which is the limit for a whole page.`,
    );
  }
  return time;
}

/** What the slots of a wording took, by kind and in order. */
export interface Slots {
  targets: string[][];
  texts: string[];
  words: string[];
  times: number[];
}

/** Reads an action's tokens against wordings, whose slots are `<selector>`, `<selectors>`, `<time>`, `<state>` and texts. */
export class Reader {
  private readonly tokens: Token[];
  private at = 0;

  constructor(tokens: readonly Token[]) {
    this.tokens = tokens.filter((token) => token.kind !== 'word' || !FILLERS.has(token.text));
  }

  get isDone(): boolean {
    return this.at === this.tokens.length;
  }

  /** Moves on only if the wording fits, and with `isLast` only if nothing follows it. */
  take(wording: string, isLast = false): Slots | undefined {
    const slots: Slots = { targets: [], texts: [], words: [], times: [] };
    const start = this.at;
    if (partsOf(wording).every((part) => this.takePart(part, slots)) && (!isLast || this.isDone)) return slots;
    this.at = start;
    return undefined;
  }

  private takePart(part: string, slots: Slots): boolean {
    const token = this.tokens[this.at++];
    if (!token) return false;
    if (part.startsWith('<selector')) {
      if (token.kind === 'word') return false;
      slots.targets.push(selectorsOf(token));
      for (let next; part === '<selectors>' && (next = this.tokens[this.at]) && next.kind !== 'word'; this.at++) {
        slots.targets.push(selectorsOf(next));
      }
      return true;
    }
    if (token.kind === 'list') return false;
    if (part === '<time>') {
      const unit = this.tokens[this.at];
      const withUnit = unit?.kind === 'word' ? millisecondsOf(`${token.text} ${unit.text}`) : undefined;
      if (withUnit !== undefined) this.at++;
      const time = withUnit ?? millisecondsOf(token.text);
      return time !== undefined && slots.times.push(time) > 0;
    }
    if (part === '<state>') return slots.words.push(token.text.toLowerCase()) > 0;
    if (part.startsWith('<')) return token.kind === 'text' && slots.texts.push(token.text) > 0;
    return token.kind === 'word' && token.text.replace(/^analyse$/, 'analyze') === part;
  }

  /** The wording that comes nearest to what is left. It quotes nothing, as that may be a password. */
  nearest(wordings: readonly string[]): string {
    const left = this.tokens
      .slice(this.at, this.at + 20)
      .map((token) => (token.kind === 'word' && !/^\d/.test(token.text) ? token.text.slice(0, 30) : '_'));
    const cost = (wording: string): number => {
      const parts = partsOf(wording).map((part) => (part.startsWith('<') && part !== '<state>' ? '_' : part));
      const [first = ''] = left;
      const verb = distance(first, parts[0]!) / Math.max(first.length, parts[0]!.length);
      // Words are more often left out than added.
      return 40 * verb + 8 * Math.max(0, left.length - parts.length) + distance(left.join(' '), parts.join(' '));
    };
    return wordings.reduce((best, wording) => (cost(wording) < cost(best) ? wording : best));
  }
}

const partsOf = (wording: string): string[] =>
  wording
    .replaceAll('"', '')
    .split(' ')
    .filter((part) => !FILLERS.has(part));
