import { randomBytes } from 'node:crypto';
import {
  accessSync,
  appendFileSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmdirSync,
  rmSync,
  statSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { CurbcutError } from '../model/errors.js';
import type { ItemList } from '../model/inventory.js';
import type { RuleMeta } from '../model/rule.js';
import {
  type Fault,
  RESULTS_VERSION,
  type RunInfo,
  type SavedAudit,
  type SavedResults,
  type SavedTest,
  type Waiver,
} from '../model/saved.js';
import { packageVersion } from '../settings/libraries.js';
import { refuseNewer } from '../settings/user-file.js';
import { howToSet } from '../settings/settings.js';
import { fileProblem } from '../settings/user-text.js';

/** `attempt` counts a test's retries. Only what its last attempt saved is kept. */
export type JournalEntry =
  | { type: 'start'; formatVersion: number; run: RunInfo; waivers: Waiver[] }
  | { type: 'rules'; rules: RuleMeta[] }
  | { type: 'image'; key: string; data: string }
  | { type: 'list'; key: string; list: ItemList }
  | { type: 'audit'; audit: SavedAudit; attempt?: number }
  | { type: 'fault'; fault: Fault; attempt?: number }
  | { type: 'test'; test: SavedTest }
  | { type: 'test-report'; file: string };

/** The folder in `out` that holds a folder for each run that has not finished. */
export const JOURNALS = 'unfinished';

/** The variable in which `curbcut mocha` hands its journal's folder to the Mocha of each browser. */
export const PARENT_RUN = 'CURBCUT_PARENT_RUN';

/** Where a run's files go when its own folder stops taking them. */
const spareFolder = (journal: string): string => join(tmpdir(), `curbcut-${basename(journal)}`);

const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

/** One process's part of a run: a line for each entry, on disk at once, so that a killed run loses nothing. */
export class Journal {
  private readonly name = `${process.pid}-${randomBytes(3).toString('hex')}.jsonl`;
  private file: string;

  constructor(readonly folder: string) {
    this.file = join(folder, this.name);
  }

  /** Refuses a folder that cannot be written before any work is done. */
  begin(entry: JournalEntry): void {
    try {
      // A recursive mkdir calls a read-only file system a missing file.
      accessSync(nearestExisting(this.folder), constants.W_OK);
      mkdirSync(this.folder, { recursive: true });
      appendFileSync(this.file, `${JSON.stringify(entry)}\n`);
    } catch (error) {
      // An empty journal would be taken for a run that was killed.
      if (existsSync(this.file)) removeJournal(this.folder);
      const out = dirname(dirname(this.folder));
      throw new CurbcutError(
        `Cannot write to ${out}: ${fileProblem(error)}. Choose another folder with ${howToSet('out')}.`,
      );
    }
  }

  append(entry: JournalEntry): void {
    try {
      appendFileSync(this.file, `${JSON.stringify(entry)}\n`);
    } catch (error) {
      const message = `Results could not be saved in ${dirname(this.file)}: ${fileProblem(error)}.`;
      const spare = spareFolder(this.folder);
      if (dirname(this.file) === spare) throw new CurbcutError(message);
      this.file = join(spare, this.name);
      try {
        mkdirSync(spare, { recursive: true, mode: 0o700 });
      } catch {
        throw new CurbcutError(message);
      }
      this.append({ type: 'fault', fault: { message } });
      this.append(entry);
    }
  }
}

export function journalFiles(folder: string): string[] {
  const inside = (place: string): string[] =>
    existsSync(place) ? readdirSync(place).map((name) => join(place, name)) : [];
  return [folder, spareFolder(folder)].flatMap(inside).filter((file) => /\d+-[\da-f]+\.jsonl$/.test(file));
}

function* entriesIn(file: string): Generator<JournalEntry> {
  const bytes = readFileSync(file);
  // A last line without its end was cut off when the process died, and is left out.
  for (let start = 0, end; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1) {
    try {
      yield JSON.parse(bytes.toString('utf8', start, end)) as JournalEntry;
    } catch {
      yield { type: 'fault', fault: { message: `A line of ${file} is damaged, so one result is lost.` } };
    }
  }
}

/** Puts together what every process of a run has saved. `start` serves if the folder has lost its own. */
export function readJournal(folder: string, start?: JournalEntry): SavedResults {
  const files = journalFiles(folder);
  const entries = files.flatMap((file) => [...entriesIn(file)]);
  const ofType = <Type extends JournalEntry['type']>(type: Type): Extract<JournalEntry, { type: Type }>[] =>
    entries.filter((entry): entry is Extract<JournalEntry, { type: Type }> => entry.type === type);
  const first = ofType('start')[0] ?? start;
  if (first?.type !== 'start') throw new CurbcutError(`${folder} holds no saved results.`);
  refuseNewer(first, folder, 'unfinished run', RESULTS_VERSION);

  const tests = new Map(ofType('test').map(({ test }) => [test.id, test]));
  const isLast = (test = '', attempt = 0): boolean => attempt >= (tests.get(test)?.retries ?? 0);
  const faults = ofType('fault').flatMap(({ fault, attempt }) => (isLast(fault.test, attempt) ? fault : []));
  const lastWrite = Math.max(Date.parse(first.run.startedAt), ...files.map((file) => statSync(file).mtimeMs));
  const testReports = ofType('test-report').map(({ file }) => file);
  const images = Object.fromEntries(ofType('image').map(({ key, data }) => [key, data]));
  const keysOf = ({ test, findings }: SavedAudit): string[] =>
    findings.map(({ fingerprint }) => `${test} ${fingerprint}`);
  const told = new Set(
    ofType('audit').flatMap(({ audit, attempt }) => (isLast(audit.test, attempt) ? keysOf(audit) : [])),
  );
  // A built-in check of an earlier attempt stays if it alone has a finding.
  const audits = ofType('audit').flatMap(({ audit, attempt }) =>
    isLast(audit.test, attempt) || (audit.step && keysOf(audit).filter((key) => !told.has(key) && told.add(key))[0])
      ? audit
      : [],
  );
  // A picture that was put off may never have been taken.
  for (const finding of audits.flatMap(({ findings }) => findings))
    if (!((finding.screenshot ?? '') in images)) delete finding.screenshot;
  return {
    formatVersion: RESULTS_VERSION,
    tool: { name: 'curbcut', version: packageVersion() },
    run: { ...first.run, finishedAt: new Date(lastWrite).toISOString(), ...(testReports[0] && { testReports }) },
    complete: faults.length === 0,
    faults,
    tests: [...tests.values()],
    audits,
    fixed: [],
    waivers: first.waivers,
    rules: Object.fromEntries(ofType('rules').flatMap(({ rules }) => rules.map((rule) => [rule.id, rule]))),
    lists: Object.fromEntries(ofType('list').map(({ key, list }) => [key, list])),
    images,
  };
}

export function removeJournal(folder: string): void {
  for (const place of [folder, spareFolder(folder)]) rmSync(place, { recursive: true, force: true });
  try {
    rmdirSync(dirname(folder));
  } catch {
    // Another run's journal is still in it.
  }
}
