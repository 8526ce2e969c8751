import type { TextPattern } from '../engine/locate/shown-text.js';
import { CurbcutError } from '../model/errors.js';

export function patternOf(text: string | RegExp, exact = true): TextPattern {
  if (text instanceof RegExp) return { source: text.source, flags: text.flags };
  if (typeof text !== 'string')
    throw new CurbcutError(`Expected text or a regular expression, but got ${String(text)}.`);
  const literal = text
    .normalize()
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  return exact ? { source: `^${literal}$`, flags: '' } : { source: literal, flags: 'i' };
}
