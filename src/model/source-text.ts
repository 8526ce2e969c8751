import type { Source } from './findings.js';

const LONGEST_SELECTOR = 80;

const isPage = ({ file, served }: Source): boolean =>
  Boolean(served) && !/\.(?!html?$|php$|aspx?$|jsp$)\w+$/.test(file);

/** As editors and terminals link it. */
export const placeText = (source: Source): string =>
  isPage(source)
    ? `line ${source.line} of the HTML served at /${source.file}`
    : [source.file, source.line, source.column ?? []].flat().join(':');

/** What is at that place, as in "color in .card p" or "component Card, in a dependency: @mui/material". */
export function detailText({ component, property, selector, dependency }: Source): string {
  const style =
    property &&
    (selector
      ? `${property} in ${selector.length > LONGEST_SELECTOR ? `${selector.slice(0, LONGEST_SELECTOR)}…` : selector}`
      : property);
  return [style, component && `component ${component}`, dependency && `in a dependency: ${dependency}`]
    .filter(Boolean)
    .join(', ');
}

export const sourceText = (source: Source): string =>
  placeText(source) + (detailText(source) && ` (${detailText(source)})`);

export const speechText = (speech: string): string => `A screen reader says ${speech ? `"${speech}"` : 'nothing'}.`;
