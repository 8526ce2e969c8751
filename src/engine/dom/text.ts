/** Collapses ASCII white space, as accessible names do. */
export const collapse = (text: string): string => text.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '');

/** Nothing but white space of any kind, or characters that take no room. */
export const isBlank = (text: string): boolean => !/[^\s\u0085\u200b\u2060]/.test(text);

export const tokensOf = (text: string | null): string[] => text?.match(/[^\t\n\f\r ]+/g) ?? [];

export const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];

export const shorten = (text: string, length = 60): string =>
  text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;

export const quote = (text: string): string => `"${shorten(collapse(text))}"`;
