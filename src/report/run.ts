import { randomBytes } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { currentAnswers } from '../audit/answers-file.js';
import { currentBaseline } from '../audit/baseline.js';
import { ruleSet } from '../audit/engines.js';
import { unknownName } from '../model/errors.js';
import { RESULTS_VERSION, type SavedResults } from '../model/saved.js';
import { settings } from '../settings/settings.js';
import { Journal, type JournalEntry, JOURNALS, readJournal, removeJournal } from './journal.js';
import { withFaults } from './merge.js';
import type { Published } from './publish.js';
import { Recorder } from './recorder.js';

/** Finds the mistakes in the settings that only the rules can show, before any browser starts. */
export async function checkRuleNames(): Promise<void> {
  const { customRules, skip, waivers } = settings();
  const known = (await ruleSet(customRules)).rules.map(({ id }) => id);
  const stray = [...skip, ...waivers.map(({ rule }) => rule)].find((id) => !known.includes(id));
  if (stray === undefined) return;
  const where = skip.includes(stray) ? '"skip"' : 'a waiver';
  throw unknownName('rule', stray, known, `It is named in ${where}; \`curbcut rules\` lists them all.`);
}

/** One run of a suite or a scan. Other processes add to it through a `Recorder` on its folder. */
export class Run {
  readonly recorder: Recorder;
  private readonly start: JournalEntry;
  private finishing: Promise<Published> | undefined;

  /** A run that is resumed gives the part that it finished as `earlier`. */
  constructor(earlier?: SavedResults) {
    const { out, threshold, baseline, shard, waivers, checks } = settings();
    // Read now, so that a corrupt one stops the run before it has cost anything.
    currentBaseline();
    currentAnswers();
    const startedAt = new Date().toISOString();
    const id = `${startedAt.slice(0, 19).replace(/[-:]/g, '')}-${randomBytes(4).toString('hex')}`;
    this.start = {
      type: 'start',
      formatVersion: RESULTS_VERSION,
      run: {
        ids: [...(earlier?.run.ids ?? []), id],
        startedAt,
        finishedAt: startedAt,
        threshold,
        ...(baseline && { baseline: basename(baseline) }),
        ...(checks === 'report' && { reportOnly: true }),
        ...(shard && { shards: [shard] }),
      },
      waivers,
    };
    this.recorder = new Recorder(new Journal(join(out, JOURNALS, id)));
    this.recorder.journal.begin(this.start);
    if (earlier) this.takeOver(earlier);
  }

  /** Copied, so that this run can be killed and resumed in its turn. */
  private takeOver({ run, rules, images, lists = {}, tests, audits }: SavedResults): void {
    const { journal } = this.recorder;
    journal.append({ type: 'rules', rules: Object.values(rules) });
    for (const [key, data] of Object.entries(images)) journal.append({ type: 'image', key, data });
    for (const [key, list] of Object.entries(lists)) journal.append({ type: 'list', key, list });
    for (const test of tests) journal.append({ type: 'test', test: { ...test, retries: undefined } });
    for (const audit of audits) journal.append({ type: 'audit', audit });
    // An id from a file chooses no path but one beside this run's own folder.
    for (const id of run.ids.filter((name) => /^[\w-]+$/.test(name))) removeJournal(join(dirname(this.folder), id));
  }

  get folder(): string {
    return this.recorder.journal.folder;
  }

  /** Writes the reports, once. */
  finish(): Promise<Published> {
    return (this.finishing ??= this.publish());
  }

  private async publish(): Promise<Published> {
    const { publish } = await import('./publish.js');
    const own = readJournal(this.folder, this.start);
    own.run.finishedAt = new Date().toISOString();
    const unfinished = own.tests.filter(({ state }) => state === 'unfinished');
    const faults = unfinished.map(({ id, titlePath, browser }) => ({
      message: `"${titlePath.join(' ')}" did not finish.`,
      browser,
      test: id,
    }));
    const results = withFaults(own, faults);
    const published = await publish(results, { besideOthers: true });
    if (!published.rescued) removeJournal(this.folder);
    return published;
  }
}
