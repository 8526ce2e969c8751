import { CurbcutError } from '../../model/errors.js';

export type Token = { kind: 'word'; text: string } | { kind: 'text'; text: string } | { kind: 'list'; items: string[] };

const CLOSING: Record<string, string> = { '"': '"', "'": "'", '“': '”', '‘': '’' };

const unclosed = (what: string): CurbcutError =>
  new CurbcutError(`${what} is not closed. In YAML, " #" starts a comment: put such an action in single quotes.`);

/** A quote ends the text only before a space, the end, or what `closers` allows. So `"a[href="x"]"` needs no escapes. */
function readQuoted(source: string, start: number, closers: RegExp): { text: string; end: number } {
  const quote = CLOSING[source[start]!]!;
  let text = '';
  for (let at = start + 1; at < source.length; at++) {
    const [char, next = ' '] = [source[at]!, source[at + 1]];
    if (char === quote && closers.test(next)) return { text, end: at + 1 };
    // Other backslashes stay, as CSS has escapes of its own. One before the last quote of all is the text's end.
    const escapes = char === '\\' && next === quote && source.includes(quote, at + 2);
    text += escapes ? source[++at] : char;
  }
  throw unclosed('A quote');
}

function readList(source: string, start: number): { items: string[]; end: number } {
  const items: string[] = [];
  for (let at = start + 1; at < source.length;) {
    const char = source[at]!;
    if (char === ']') return { items, end: at + 1 };
    if (/[\s,]/.test(char)) at++;
    else if (char in CLOSING) {
      const { text, end } = readQuoted(source, at, /[\s,\]]/);
      items.push(text);
      at = end;
    } else throw new CurbcutError('Each selector in a list needs quotes, as in [ "iframe", "button" ].');
  }
  throw unclosed('A list');
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const word = /[^\s,]+/y;
  for (let at = 0; at < source.length;) {
    const char = source[at]!;
    const last = tokens.at(-1);
    if (/[\s,]/.test(char)) at++;
    else if (char === '[') {
      const { items, end } = readList(source, at);
      tokens.push({ kind: 'list', items });
      at = end;
    } else if (char in CLOSING && last?.kind === 'word' && last.text === 'eval') {
      // A script is the last thing in its action, and has quotes of its own.
      const rest = source.slice(at + 1).trimEnd();
      const quote = CLOSING[char]!;
      if (!rest.endsWith(quote)) throw unclosed('A quote');
      const script = rest.slice(0, -1);
      const isEscaped = !script.replaceAll(`\\${quote}`, '').includes(quote);
      return [...tokens, { kind: 'text', text: isEscaped ? script.replaceAll(`\\${quote}`, quote) : script }];
    } else if (char in CLOSING) {
      const { text, end } = readQuoted(source, at, /[\s,]/);
      tokens.push({ kind: 'text', text });
      at = end;
    } else {
      word.lastIndex = at;
      tokens.push({ kind: 'word', text: word.exec(source)![0].toLowerCase() });
      at = word.lastIndex;
    }
  }
  return tokens;
}
