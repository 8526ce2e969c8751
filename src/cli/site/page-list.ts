import { dirname } from 'node:path';
import { CurbcutError, messageOf } from '../../model/errors.js';
import { readUserLines } from '../../settings/user-text.js';
import type { PageSources } from '../page-sources.js';
import { columnOfPages, type Entry, HEADING, looksLikeAddress } from './list-table.js';

/** The entries of a list file. A spreadsheet's column brings a heading, quotes and empty cells along. */
export function readListEntries(path: string): Entry[] {
  const lines = readUserLines(path, 'list file');
  const cells = (columnOfPages(lines, path) ?? lines)
    .map(({ text, line }) => ({
      text: text
        .replace(/(?<![,;\s])[,;\s]+$|^[,;\s]+/g, '')
        .replace(/^["'“<](.*)["'”>]$/, '$1')
        .trim(),
      line,
    }))
    .filter(({ text }, index) => text !== '' && !(index < 2 && HEADING.test(text)));
  const first = cells.findIndex(({ text }) => looksLikeAddress(text));
  const isTitle = ({ text }: Entry, at: number): boolean => at < first && (/\s/.test(text) || HEADING.test(text));
  const entries = cells.filter((entry, at) => !isTitle(entry, at));
  if (entries.length === 0) throw new CurbcutError(`The list file ${path} names no page.`);
  // A browser would encode the rest of such a line into the address, and check some other page.
  const crowded = entries.find(({ text }) =>
    /^https?:\/\/(?:\S*\s|[^?]*[,;]https?:\/\/)|[\t\u200b-\u200f]/i.test(text),
  );
  if (crowded) {
    throw new CurbcutError(
      `${path}:${crowded.line}: a line takes one page, without spaces or invisible characters. Start a comment with " #", and write a space in a URL as %20.`,
    );
  }
  return entries;
}

export async function readList(path: string, sources: PageSources): Promise<string[]> {
  const addresses: string[][] = [];
  for (const { text, line } of readListEntries(path)) {
    try {
      addresses.push(await sources.addressesOfEntry(text, dirname(path)));
    } catch (error) {
      throw new CurbcutError(`${path}:${line}: ${messageOf(error)}`);
    }
  }
  return addresses.flat();
}
