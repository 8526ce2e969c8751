#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { withoutCredentials } from '../settings/credentials.js';
import { packageVersion } from '../settings/libraries.js';
import { CurbcutError } from '../model/errors.js';
import { printableLines } from '../model/printable.js';
import { EXIT } from './exit-code.js';
import {
  ALL_FLAGS,
  commaList,
  givenSettings,
  OUTPUT_FLAGS,
  repeated,
  RUN_FLAGS,
  wholeNumber,
  withSettings,
} from './options.js';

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
  .description('check web pages, HTML files, folders of them, or a whole site')
  .argument('[url|file|folder...]')
  .option('--list <file>', 'a file with a page on each line; repeat it for more', repeated)
  .option('--sitemap <url|file>', 'a sitemap or sitemap index; repeat it for more', repeated)
  .option('--access-log <file>', "a web server's log, most visited first; repeat it for more", repeated)
  .option('--crawl', 'follow links to other pages of the same origin')
  .option('--max-pages <n>', 'stop at this many (default: 500 for a crawl, 100 for a log)', wholeNumber)
  .option('--max-depth <n>', 'follow at most this many links in a row', wholeNumber)
  .option('--only-url <glob>', 'take only pages whose path matches; repeat it for more', repeated)
  .option('--skip-url <glob>', 'leave out pages whose path matches; repeat it for more', repeated)
  .option('--setup <file>', 'a spec file that runs first in each browser, to log in')
  .option('--no-interactive', 'press no keys and resize nothing')
  .option('--explore', 'also open menus, dialogs, tabs and tooltips, and check them')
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

const spec = program
  .command('spec')
  .alias('bulk-spec')
  .description('run the pages and actions of a spec file, or of a folder of them')
  .argument('<file|folder>')
  .argument('[out]', 'the same as --out')
  .option('--validate', 'look for mistakes, and start no browser')
  .option('--page-name <name>', 'run only the page with this name')
  .option('--resume-from <name>', 'skip the pages before the one with this name')
  .option('--dismiss-alerts', 'dismiss the alerts, confirms and prompts that actions open')
  .option('-t, --tags <tags>', 'run the rules with these tags, such as wcag2a,wcag143,best-practice', commaList)
  .option('--interactive', 'let every analysis press keys and resize the window')
  .option('--explore', 'let every analysis open what the page hides, and check it')
  .option('--isolate', 'clear cookies and storage between the pages of a project too')
  .option('--setup <file>', 'a spec file that runs first in each browser, to log in')
  .option('--root <folder>', "the folder to serve local files from (default: each one's own)")
  .option('--resume', 'go on with the incomplete run in --out')
  .option('-q, --quiet', 'print the summary only');
// Other spellings, from the command lines that existing spec files are run with. Results always have what the last three ask for.
for (const flags of ['-c, --custom <file>', '--remote-proxy <url>', '-v, --verbose', '--page-title', '--scanned-url']) {
  spec.addOption(new Option(flags).hideHelp());
}
withSettings(spec, ALL_FLAGS).action(async (path, out, flags) =>
  finishWith((await import('./spec/command.js')).spec(path, { ...flags, outArgument: out }, givenSettings(spec))),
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
withSettings(mocha, ['standard', 'strict', 'browser', 'grid', 'shard', ...OUTPUT_FLAGS]).action(
  async (args, { oneAtATime }) =>
    finishWith((await import('./run-mocha.js')).runMocha(args, { ...givenSettings(mocha), oneAtATime })),
);

const run = program
  .command('run')
  .description('run any Selenium suite, in any language, and check each state that it reaches')
  .usage('[options] -- <command...>')
  .argument('<command...>', 'it must connect to the URL in SELENIUM_REMOTE_URL')
  .passThroughOptions()
  .option('-q, --quiet', 'print the summary only');
withSettings(run, RUN_FLAGS).action(async (command, flags) =>
  finishWith((await import('./run.js')).runCommand(command, flags)),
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
