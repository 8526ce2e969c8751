import { SingleBar } from 'cli-progress';
import { clock } from '../browser/time.js';
import type { Finding } from '../model/findings.js';
import { printable } from '../model/printable.js';
import { groupBy } from '../report/collections.js';
import { standingName, STANDINGS } from '../report/digest-types.js';
import { standingOf } from '../report/issues.js';
import { plural } from '../report/text.js';
import { settings } from '../settings/settings.js';

export interface Progress {
  expect(more: number): void;
  working(label: string, doing: string): void;
  done(label: string, outcome: string): void;
  stop(): void;
}

/** As in "5 failing elements (1 new, 4 known), 2 to review". An element fails whether or not that fails the run. */
export function pageOutcome(findings: readonly Finding[]): string {
  const failures = findings.filter(({ outcome }) => outcome === 'failed');
  const byStanding = groupBy(failures, standingOf);
  const parts = STANDINGS.filter((standing) => byStanding.has(standing)).map(
    (standing) =>
      `${byStanding.get(standing)!.length} ${standingName(standing, Boolean(settings().baseline)).toLowerCase()}`,
  );
  const standings = failures.some((failure) => standingOf(failure) !== 'new') ? ` (${parts.join(', ')})` : '';
  const questions = findings.length - failures.length;
  return `${plural(failures.length, 'failing element')}${standings}${questions > 0 ? `, ${questions} to review` : ''}`;
}

/** In milliseconds: how long a log may stay silent while a page is being checked. */
const SILENCE = 5000;

/** A bar on a terminal, and a line for each page in a log. Both go to standard error. */
export function startProgress(quiet: boolean): Progress {
  let [finished, total, lastLine] = [0, 0, clock()];
  const format = '{bar} {value}/{total} {label}';
  const bar =
    !quiet && process.stderr.isTTY
      ? new SingleBar({ format, barsize: 24, barCompleteChar: '█', barIncompleteChar: '░', clearOnComplete: true })
      : undefined;
  bar?.start(0, 0, { label: 'Starting the browser' });
  return {
    expect(more) {
      total += more;
      bar?.setTotal(total);
    },
    working(label, doing) {
      const text = printable(`${label}: ${doing}`);
      if (bar) return bar.update(finished, { label: text });
      if (quiet || clock() - lastLine < SILENCE) return;
      lastLine = clock();
      process.stderr.write(`  … ${text}\n`);
    },
    done(label, outcome) {
      lastLine = clock();
      finished++;
      if (bar) bar.update(finished, { label: printable(label) });
      else if (!quiet) process.stderr.write(`${printable(`[${finished}/${total}] ${label}: ${outcome}`)}\n`);
    },
    stop: () => bar?.stop(),
  };
}
