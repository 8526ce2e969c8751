import { once } from 'node:events';
import { constants } from 'node:os';
import spawn from 'cross-spawn';
import { warmUp } from '../audit/audit.js';
import { observeAudits, observeFreePages } from '../audit/observers.js';
import { pause } from '../browser/time.js';
import { CurbcutError, messageOf } from '../model/errors.js';
import type { SavedTest } from '../model/saved.js';
import { WatchingProxy } from '../proxy/server.js';
import { onInterrupt, unlessInterrupted } from '../report/interrupts.js';
import type { Published } from '../report/publish.js';
import { checkRuleNames, Run } from '../report/run.js';
import { failuresText, summaryText } from '../report/terminal.js';
import { keepAddressSecrets } from '../settings/credentials.js';
import { settings } from '../settings/settings.js';
import { EXIT, exitCodeOf } from './exit-code.js';

/** How long an interrupted command gets to quit its browsers. */
const STOP_WAIT = 10_000;

const NO_SESSION =
  'No browser session came through Curbcut, so nothing was checked. Have the suite connect to the URL in SELENIUM_REMOTE_URL, as it would to a Grid.';

/** A suite that had this variable set already was running on that Grid. */
function gridInUse(): string | undefined {
  const grid = settings().grid ?? (process.env.SELENIUM_REMOTE_URL || undefined);
  keepAddressSecrets(grid);
  if (grid && !(/^https?:/.test(grid) && URL.canParse(grid)))
    throw new CurbcutError(
      'SELENIUM_REMOTE_URL is not an http or https URL. Correct it, or unset it for a local browser.',
    );
  return grid;
}

/** Runs any command with a watching WebDriver proxy in `SELENIUM_REMOTE_URL`. */
export async function runCommand([program, ...args]: string[], { quiet }: { quiet?: boolean }): Promise<number> {
  await checkRuleNames();
  const grid = gridInUse();
  const run = new Run();
  const { recorder } = run;
  const proxy = new WatchingProxy(recorder, grid);
  observeAudits((event) => recorder.audit(event, proxy.originOf(event.driver)));
  observeFreePages((driver, url) => recorder.freePage(driver, url));
  const env = { ...process.env, SELENIUM_REMOTE_URL: await proxy.listen() };
  const child = spawn(program!, args, { env, stdio: 'inherit' });
  const ended = once(child, 'exit').then(
    ([code, signal]) => (code as number | null) ?? 128 + constants.signals[signal as NodeJS.Signals],
    (error: NodeJS.ErrnoException) => {
      const reason = error.code === 'ENOENT' ? 'there is no such command' : messageOf(error);
      return void recorder.fault({ message: `"${program}" could not be started: ${reason}.` });
    },
  );
  warmUp();

  async function finish(code: number | undefined): Promise<Published> {
    await proxy.close();
    for (const problem of proxy.problems) recorder.fault({ message: `A browser did not start. ${problem}` });
    if (code !== undefined && proxy.tests.length + proxy.problems.size === 0) recorder.fault({ message: NO_SESSION });
    if (code) {
      // Which of its tests failed is not known here, so none of them shows that a failure is fixed.
      for (const test of proxy.tests) recorder.test({ ...test, cutShort: true });
      const own: SavedTest = { id: 'command', kind: 'test', titlePath: ['The command'], state: 'failed', duration: 0 };
      recorder.test({ ...own, error: `"${program}" ended with code ${code}.` });
    }
    const published = await run.finish();
    process.stdout.write(`\n${quiet ? '' : failuresText(published)}${summaryText(published)}`);
    return published;
  }

  const stopGuarding = onInterrupt(async (signal) => {
    recorder.fault({ message: `The run was interrupted (${signal}).` });
    // On Windows a signal to a child is a hard kill, and the console tells the child itself.
    if (process.platform !== 'win32') child.kill(signal);
    await finish(await Promise.race([ended, pause(STOP_WAIT).then(() => undefined)]));
  });
  const code = await ended;
  await unlessInterrupted();
  const published = await finish(code).finally(stopGuarding);
  if (code) return code;
  return settings().checks !== 'fail' && published.results.complete ? EXIT.passed : exitCodeOf(published);
}
