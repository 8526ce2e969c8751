// Shared by every format, and by the report's own page.
import { printable } from '../model/printable.js';

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

/** In Markdown, a code span is the one place where hosts make no link, mention, emoji or markup of text. */
export function codeSpan(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence} ${printable(text)} ${fence}`;
}

/** For a rule's own words, which may be a custom rule's. */
export const plainMarkdown = (text: string): string =>
  printable(text).replace(/[^\p{L}\p{N} ,%.-]|\.(?=\p{L})/gu, (mark) => (mark < '\x7f' ? `\\${mark}` : mark));

export const selectorText = (target: readonly string[]): string => target.join(' >>> ');

export function durationText(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.round(milliseconds)} ms`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}
