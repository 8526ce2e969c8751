#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { withoutCredentials } from '../audit/credentials.js';
import { packageVersion } from '../audit/libraries.js';
import { CurbcutError } from '../model/errors.js';
import { printableLines } from '../report/text.js';
import { EXIT } from './exit-code.js';
import { ALL_FLAGS, commaList, givenSettings, OUTPUT_FLAGS, repeated, withSettings } from './options.js';

const safe = (text: string): string => printableLines(withoutCredentials(text));

/** Each command's module is loaded when it runs, so that `--help` and `rules` are quick. */
async function finishWith(code: Promise<number>): Promise<void> {
  process.exitCode = await code;
}

const program = new Command('curbcut')
  .description('Accessibility checks in a real browser.')
  .version(packageVersion())
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: (text, write) => write(safe(text)) })
  .showHelpAfterError('Add --help for usage.')
  .addHelpText('after', '\nExit codes: 0 nothing new failed; 1 something did; 2 the run itself failed.');

const scan = program
  .command('scan')
  .description('check web pages, HTML files or folders of them')
  .argument('<url|file|folder...>')
  .option('--no-interactive', 'press no keys and resize nothing')
  .option('--rules <ids>', 'run exactly these rules', commaList)
  .option('--include <selector>', 'check only this part; repeat it for more', repeated)
  .option('--exclude <selector>', 'leave this part out; repeat it for more', repeated)
  .option('--variants <names>', 'check under each, such as light,dark,375x667', commaList)
  .option('--root <folder>', "the folder to serve local files from (default: each one's own)")
  .option('--resume', 'go on with the incomplete run in --out')
  .option('-q, --quiet', 'print the summary only');
withSettings(scan, ALL_FLAGS).action(async (targets, flags) =>
  finishWith((await import('./scan.js')).scan(targets, flags)),
);

const report = program
  .command('report')
  .description('merge saved results, and write reports from them')
  .argument('<results...>', 'results.json files, or folders that hold them')
  .option('-q, --quiet', 'print the summary only');
withSettings(report, ['config', ...OUTPUT_FLAGS]).action(async (paths, flags) =>
  finishWith((await import('./report.js')).report(paths, flags)),
);

const mocha = program
  .command('mocha')
  .description("run the project's Mocha suite in each browser, into one report")
  .argument('[args...]', 'for Mocha')
  .allowUnknownOption()
  .option('--one-at-a-time', 'run the browsers one after another');
withSettings(mocha, ['standard', 'browser', 'grid', 'shard', ...OUTPUT_FLAGS]).action(async (args, { oneAtATime }) =>
  finishWith((await import('./run-mocha.js')).runMocha(args, { ...givenSettings(mocha), oneAtATime })),
);

const rules = program
  .command('rules')
  .description('list the rules, or explain one')
  .argument('[id]')
  .option('--json', 'print JSON');
withSettings(rules, ['config', 'standard', 'customRules']).action(async (id, flags) =>
  finishWith((await import('./rules.js')).showRules(id, flags)),
);

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.passed : EXIT.incomplete;
    return;
  }
  const text = error instanceof CurbcutError ? error.message : String((error as Error | undefined)?.stack ?? error);
  process.stderr.write(`curbcut: ${safe(text)}\n`);
  process.exitCode = EXIT.incomplete;
}

// A reader such as `head` may leave early, which must not cost the reports.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
// Node's own code for a crash is 1, which here means that a page failed.
process.on('uncaughtException', (error) => {
  fail(error);
  process.exit();
});

await program.parseAsync().catch(fail);
