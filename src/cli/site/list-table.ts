// A list that was saved from a spreadsheet: several columns, any separator, and perhaps a title and headings.
import { parse } from 'csv-parse/sync';
import { CurbcutError } from '../../model/errors.js';

export interface Entry {
  text: string;
  line: number;
}

export const HEADING = /^(?:urls?|address(?:es)?|pages?|links?|sep=.?)$/i;
const SEPARATORS = ['\t', ';', ',', '|'];

export const looksLikeAddress = (text: string): boolean =>
  /^(?:https?:\/\/|file:|\.{0,2}\/)|\.x?html?(?:$|[?#])/i.test(text);

function cellsOf({ text }: Entry, delimiter: string): string[] {
  try {
    return (parse(text, { delimiter, relax_quotes: true, trim: true }) as string[][])[0] ?? [];
  } catch {
    return [text];
  }
}

const filled = (cells: string[]): number => cells.filter(Boolean).length;

/**
 * The column of pages, or nothing for a plain list. An address may hold a comma too, so outside a CSV file a separator
 * counts only in a row of headings, or where every page's line has one before any query.
 */
export function columnOfPages(lines: readonly Entry[], path: string): Entry[] | undefined {
  const isSheet = /\.[ct]sv$/i.test(path);
  // One heading says that there is one column.
  if (!isSheet && lines.slice(0, 2).some(({ text }) => HEADING.test(text) && !text.includes('='))) return undefined;
  for (const delimiter of SEPARATORS) {
    const all = lines.map((entry) => ({ ...entry, cells: cellsOf(entry, delimiter) }));
    const first = all.findIndex(({ cells }) => cells.some(looksLikeAddress));
    if (first < 0) continue;
    const rows = all.slice(first).filter(({ cells }) => filled(cells) > 0);
    const hasHeadings = all.slice(0, first).some(({ cells }) => filled(cells) > 1);
    const split = rows.filter(({ cells }) => filled(cells) > 1);
    const isInQuery = ({ text, cells }: (typeof rows)[number]): boolean =>
      delimiter !== '\t' && !text.startsWith('"') && cells[0]!.includes('?');
    const isSure = isSheet || hasHeadings || delimiter === '\t';
    if (split.length === 0 || !(isSure || (split.length === rows.length && !split.every(isInQuery)))) continue;
    if (!isSure && rows.length === 1) {
      throw new CurbcutError(
        `${path}:${rows[0]!.line}: "${delimiter}" may start a second column, or belong to the URL. For columns, add a row of headings or name the file .csv; in a URL, write it as ${encodeURIComponent(delimiter)}.`,
      );
    }
    const scores = rows[0]!.cells.map((_, at) => rows.filter(({ cells }) => looksLikeAddress(cells[at] ?? '')).length);
    const column = scores.indexOf(Math.max(...scores));
    return rows.flatMap(({ cells, line }) => (cells[column] ? { text: cells[column], line } : []));
  }
  return undefined;
}
