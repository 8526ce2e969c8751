import { mkdir, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { CurbcutError, messageOf, rejectUnknownOptions } from '../src/model/errors.js';
import { settings } from '../src/settings/settings.js';
import { writeWhole } from '../src/settings/write-whole.js';

/** The text itself, or the file that holds it. */
export type StoredText = string | { file: string; update?: boolean };

/** The stored copy of an outline or a transcript. A file's first line names its kind and version. */
export async function storedText(
  kind: 'outline' | 'transcript',
  stored: StoredText,
  current: string[],
): Promise<string> {
  if (typeof stored === 'string') return stored;
  if (typeof stored?.file !== 'string')
    throw new CurbcutError(`The expected ${kind} must be text, or a file such as { file: '${kind}s/home.txt' }.`);
  rejectUnknownOptions(stored, ['file', 'update']);
  const { file, update = settings().updateBaseline } = stored;
  const wanted = `# curbcut ${kind} 1`;
  const text = await readFile(file, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ENOENT') throw new CurbcutError(`Cannot read the ${kind} ${file}: ${messageOf(error)}`);
    if (update) return wanted;
    throw new CurbcutError(
      `The ${kind} ${file} does not exist. Run once with CURBCUT_UPDATE_BASELINE=true to write it, or pass { update: true }.`,
    );
  });
  const [header, ...rest] = text.split('\n');
  // Checked before an update too, so that a mistaken path overwrites nothing.
  if (header!.trim() !== wanted) {
    const article = kind === 'outline' ? 'an' : 'a';
    throw new CurbcutError(
      `${file} is not ${article} ${kind} that this version reads: it must start with "${wanted}".`,
    );
  }
  if (!update) return rest.join('\n');
  await mkdir(dirname(file), { recursive: true });
  await writeWhole(file, [wanted, ...current, ''].join('\n'));
  return current.join('\n');
}
