import { AssertionError } from 'node:assert';
import { diffArrays } from 'diff';
import { outlineLines } from '../src/checks/journeys/outline-text.js';
import { CurbcutError } from '../src/model/errors.js';
import { printable } from '../src/model/printable.js';
import type { ScreenReader } from '../src/reader/screen-reader.js';
import { type StoredText, storedText } from './stored-lines.js';

/** Unchanged lines that are shown on each side of a change. */
const CONTEXT = 2;

/** How a transcript differs from its stored copy, line by line. Nothing when it does not. */
export async function transcriptDiff(reader: ScreenReader, stored: StoredText): Promise<string | undefined> {
  if (typeof reader?.transcript !== 'function')
    throw new CurbcutError('A transcript belongs to a reader, which screenReader(driver) gives.');
  const lines = outlineLines(reader.transcript());
  const whose = `# reader: ${reader.name}`;
  const expected = outlineLines(await storedText('transcript', stored, [whose, ...lines]));
  const other = expected.find((line) => line.startsWith('# reader: ') && line !== whose);
  if (other) {
    throw new CurbcutError(
      `This transcript was stored with the ${other.slice('# reader: '.length)} reader, and the ${reader.name} reader has other words. Keep a file for each, named with reader.name.`,
    );
  }
  const parts = diffArrays(
    expected.filter((line) => !line.startsWith('#')),
    lines,
  );
  if (parts.every(({ added, removed }) => !added && !removed)) return undefined;
  const marked = parts.flatMap(({ added, removed, value }) =>
    value.map((line) => `${added ? '+' : removed ? '-' : ' '} ${line}`),
  );
  const isNear = (at: number): boolean =>
    marked.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some((line) => line[0] !== ' ');
  const shown = marked.flatMap((line, at) => (isNear(at) ? printable(line) : isNear(at - 1) ? '  …' : []));
  return ['it differs (- stored, + said):', ...shown].join('\n');
}

/** Throws unless all that the reader has said matches its stored copy. */
export async function assertTranscript(reader: ScreenReader, stored: StoredText): Promise<void> {
  const diff = await transcriptDiff(reader, stored);
  if (diff) throw new AssertionError({ message: `Expected the transcript to match its stored copy, but ${diff}` });
}
