import { type Command, InvalidArgumentError, Option } from 'commander';
import { IMPACTS } from '../model/findings.js';
import { FORMATS, RESULT_TYPES } from '../model/saved.js';
import { type Flags, useFlags } from '../settings/settings.js';

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];
export const commaList = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value
    .split(',')
    .map((item) => item.trim())
    .filter(Boolean),
];

export function wholeNumber(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(value);
}

type Parser = (value: string, earlier?: string[]) => string[];

/** The flag of each setting. None has a default here, as that would outrank variables and the config file. */
const SETTING_FLAGS = {
  config: ['--config <file>', 'the config file (default: curbcut.config.json or .yaml)'],
  standard: ['--standard <name>', 'wcag22aa (default), wcag21aa, section508, en301549, all, …'],
  strict: ['--strict', 'also fail the markup errors that axe-core files under WCAG A and AA'],
  skip: ['--skip <ids>', 'rules that do not run', commaList],
  customRules: ['--custom-rules <files>', 'files that each export a rule', commaList],
  checks: ['--checks <mode>', 'fail (default), report or off'],
  input: ['--input <device>', 'mouse (default), or keyboard to replay clicks with keys'],
  browser: ['--browser <names>', 'one browser or several, such as chrome,firefox', commaList],
  grid: ['--grid <url>', 'the URL of a Selenium Grid'],
  headless: ['--no-headless', "show the browser's window"],
  viewport: ['--viewport <size>', 'such as 375x667'],
  userAgent: ['--user-agent <text>', "replace the browser's user agent"],
  proxy: ['--proxy <url>', 'a proxy for the browser'],
  args: ['--browser-arg <arg>', 'an argument for the browser; repeat it for more', repeated],
  capabilities: ['--capabilities <json>', 'raw WebDriver capabilities'],
  browserPath: ['--browser-path <file>', "the browser's executable"],
  screenReader: ['--screen-reader <name>', 'who speaks: built-in, or orca on Linux'],
  driverPath: ['--driver-path <file>', "the driver's executable"],
  baseUrl: ['--base-url <url>', 'the site that paths and the pages of a sitemap are on'],
  timeout: ['--timeout <ms>', 'how long an action waits for its element (default: 5000)'],
  pageTimeout: ['--page-timeout <ms>', 'how long a page may take to load (default: 30000)'],
  waitFor: ['--wait-for <selector>', 'check each page only once it shows this element'],
  header: ['--header <line>', '"Name: value", sent to the site\'s own origin; repeat it for more', repeated],
  insecure: ['--insecure', 'accept certificates that are not trusted'],
  exploreLimits: ['--explore-limits <json>', 'for each page (default: {"states":40,"depth":3,"seconds":240})'],
  readRequests: ['--read-requests <globs>', 'URLs whose POSTs only read, such as /graphql', commaList],
  workers: ['--workers <n>', 'pages at once in each browser (default: 1)'],
  shard: ['--shard <i/n>', 'do one part of the work, such as 2/3'],
  sources: ['--no-sources', 'do not trace failures to a file and line'],
  screenshots: ['--no-screenshots', 'take no screenshots'],
  out: ['--out <folder>', 'the folder for reports (default: reports)'],
  formats: ['-f, --format <names>', `${FORMATS.join(', ')} (default: html,json)`, commaList],
  filter: ['--filter <types>', `leave out of the CSV file: ${RESULT_TYPES.join(', ')}`, commaList],
  baseline: ['--baseline <file>', 'known findings, which do not fail'],
  updateBaseline: ['--update-baseline', "accept this run's findings into the baseline"],
  answers: ['--answers <file>', "people's answers, as saved from the HTML report"],
  threshold: ['--threshold <impact>', `the least impact that fails: ${IMPACTS.join(', ')} (default: minor)`],
  history: ['--history <file>', 'the totals of earlier runs (default: history.jsonl in --out)'],
} satisfies Partial<Record<keyof Flags, [flags: string, description: string, parser?: Parser]>>;

type FlagName = keyof typeof SETTING_FLAGS;

export const OUTPUT_FLAGS: FlagName[] = [
  'out',
  'formats',
  'filter',
  'baseline',
  'updateBaseline',
  'answers',
  'threshold',
  'history',
];
/** The suite chooses its browser and its pages itself. */
export const RUN_FLAGS: FlagName[] = [
  'config',
  'standard',
  'strict',
  'skip',
  'customRules',
  'checks',
  'input',
  'grid',
  'args',
  'browserPath',
  'driverPath',
  'baseUrl',
  'header',
  'insecure',
  'screenshots',
  ...OUTPUT_FLAGS,
];
export const ALL_FLAGS = (Object.keys(SETTING_FLAGS) as FlagName[]).filter(
  (name) => name !== 'checks' && name !== 'input',
);

const optionsOf = new WeakMap<Command, [FlagName, Option][]>();

/** The settings that the command line gave, by their names. */
export function givenSettings(command: Command): Flags {
  const given = (optionsOf.get(command) ?? []).filter(
    ([, option]) => command.getOptionValueSource(option.attributeName()) === 'cli',
  );
  return Object.fromEntries(given.map(([name, option]) => [name, command.getOptionValue(option.attributeName())]));
}

/** Adds flags for settings to a command, and puts their values in force before its action runs. */
export function withSettings(command: Command, names: readonly FlagName[]): Command {
  const options = names.map((name): [FlagName, Option] => {
    const [flags, description, parser] = SETTING_FLAGS[name] as [string, string, Parser?];
    const option = new Option(flags, description).helpGroup(OUTPUT_FLAGS.includes(name) ? 'Results:' : 'Settings:');
    return [name, parser ? option.argParser(parser) : option];
  });
  for (const [, option] of options) command.addOption(option);
  optionsOf.set(command, options);
  return command.hook('preAction', () => useFlags(givenSettings(command)));
}
