import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { findBrowserKind } from '../launch/kinds/index.js';
import { CurbcutError } from '../model/errors.js';
import { onInterrupt, unlessInterrupted } from '../report/interrupts.js';
import { PARENT_RUN, readJournal } from '../report/journal.js';
import { checkRuleNames, Run } from '../report/run.js';
import { causesText, summaryText } from '../report/terminal.js';
import { type Flags, settings, variableOf } from '../settings/settings.js';
import { EXIT } from './exit-code.js';

function findMocha(): string {
  try {
    return join(
      dirname(createRequire(join(process.cwd(), 'package.json')).resolve('mocha/package.json')),
      'bin',
      'mocha.js',
    );
  } catch {
    throw new CurbcutError('Mocha is not installed in this project. Run: npm install --save-dev mocha');
  }
}

/** Runs the project's Mocha once for each browser, all into one run. */
export async function runMocha(
  args: string[],
  { oneAtATime, ...flags }: Flags & { oneAtATime?: boolean },
): Promise<number> {
  const { browser, shard } = settings();
  const browsers = browser.length > 0 ? browser : ['chrome'];
  for (const name of browsers) findBrowserKind(name);
  await checkRuleNames();
  const mocha = findMocha();
  const run = new Run();
  const variables = Object.fromEntries(Object.entries(flags).map(([name, value]) => [variableOf(name), String(value)]));
  const isShared = browsers.length > 1 && !oneAtATime;
  const running = new Set<ChildProcess>();

  async function runIn(name: string): Promise<{ name: string; code: number | null }> {
    await unlessInterrupted();
    const env = { ...process.env, ...variables, [variableOf('browser')]: name, [PARENT_RUN]: run.folder };
    if (!isShared) process.stdout.write(`── ${name} ──\n`);
    const child = spawn(process.execPath, [mocha, ...args], {
      env,
      stdio: isShared ? ['ignore', 'pipe', 'pipe'] : 'inherit',
    });
    // Held back, so that the browsers' lines do not mix.
    const output: Buffer[] = [];
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (chunk: Buffer) => output.push(chunk));
    running.add(child);
    const [code] = (await once(child, 'close')) as [number | null];
    running.delete(child);
    if (isShared) process.stdout.write(Buffer.concat([Buffer.from(`── ${name} ──\n`), ...output]));
    return { name, code };
  }

  const stopGuarding = onInterrupt(async (signal) => {
    run.recorder.fault({ message: `The run was interrupted (${signal}).` });
    // On Windows a signal to a child is a hard kill, and the console tells the child itself.
    const isTold = (child: ChildProcess): boolean => process.platform === 'win32' || child.kill('SIGINT');
    await Promise.all([...running].map((child) => isTold(child) && once(child, 'close')));
    process.stdout.write(summaryText(await run.finish()));
  });
  const ends: Awaited<ReturnType<typeof runIn>>[] = [];
  if (isShared) ends.push(...(await Promise.all(browsers.map(runIn))));
  else for (const name of browsers) ends.push(await runIn(name));
  await unlessInterrupted();

  const { tests, faults } = readJournal(run.folder);
  for (const { name, code } of ends) {
    const own = tests.filter((test) => test.id.endsWith(`-${name}`));
    const isExplained = own.some(({ state }) => state === 'failed') || (code !== null && faults.length > 0);
    if (code !== 0 && !isExplained) {
      run.recorder.fault({ message: `Mocha ${code === null ? 'was killed' : `ended with code ${code}`} in ${name}.` });
    } else if (code === 0 && own.length === 0 && !shard) {
      run.recorder.fault({ message: `Mocha saved no test in ${name}. Load the hooks with --require curbcut/mocha.` });
    }
  }
  const published = await run.finish();
  stopGuarding();
  process.stdout.write(causesText(published) + summaryText(published));
  if (!published.results.complete) return EXIT.incomplete;
  return ends.some(({ code }) => code !== 0) ? EXIT.failed : EXIT.passed;
}
