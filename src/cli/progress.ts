import { SingleBar } from 'cli-progress';
import { printable } from '../report/text.js';

export interface Progress {
  expect(more: number): void;
  done(label: string, outcome: string): void;
  stop(): void;
}

/** A bar on a terminal, and a line for each page in a log. Both go to standard error. */
export function startProgress(quiet: boolean): Progress {
  let [finished, total] = [0, 0];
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
    done(label, outcome) {
      finished++;
      if (bar) bar.update(finished, { label: printable(label) });
      else if (!quiet) process.stderr.write(`${printable(`[${finished}/${total}] ${label}: ${outcome}`)}\n`);
    },
    stop: () => bar?.stop(),
  };
}
