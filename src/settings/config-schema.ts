import type { z } from 'zod';
import { messageOf } from '../model/errors.js';
import { IMPACTS } from '../model/findings.js';
import { FORMATS, RESULT_TYPES, type Waiver } from '../model/saved.js';
import { findStandard } from '../model/standards.js';
import { once, zod } from './libraries.js';
import type { Settings } from './settings.js';

export const CONFIG_VERSION = 1;

const HEADER = /^([\w!#$%&'*+.^`|~-]+) *: *([!-~][ -~]*)$/;

const lowerCase = (text: string): string => text.trim().toLowerCase();
const splitWords = (lists: string | string[]): string[] => [
  ...new Set(
    [lists]
      .flat()
      .flatMap((list) => list.split(',').map(lowerCase))
      .filter(Boolean),
  ),
];

export const waiverSchema = once((): z.ZodType<Waiver> => {
  const z = zod();
  const text = z.string().trim().min(1);
  return z
    .strictObject({
      rule: text.toLowerCase().describe('The id of the rule whose findings are waived.'),
      selector: text.optional().describe('A CSS selector or XPath. It covers what it matches and everything inside.'),
      url: text.optional().describe('A glob for the path, such as /legacy/**, or for the whole URL.'),
      reason: text.describe('Why the findings are accepted. It is shown in reports.'),
      expires: z.iso.date('must be a date written as YYYY-MM-DD.').optional().describe('The last day that it holds.'),
    })
    .refine(
      (waiver) => waiver.selector ?? waiver.url,
      'needs a "selector" or a "url". To waive a rule everywhere, give the url "**".',
    );
});

type Shape = { [Key in keyof Required<Settings>]: z.ZodType<Settings[Key]> };

/** One entry per setting. Flags and variables are checked against the same entries as the file. */
export const settingShapes = once((): Shape => {
  const z = zod();
  const text = z.string().trim().min(1);
  const words = z.union([z.array(text), text], 'must be a name or a list of names.').transform(splitWords);
  const address = text.refine(
    (url) => /^(?:https?|file):\/\//i.test(url) && URL.canParse(url),
    'must be a full URL, such as http://localhost:4444.',
  );
  const pixels = z.int().min(1);
  const size = z.string().regex(/^\s*[1-9]\d*\s*[xX×]\s*[1-9]\d*\s*$/, 'must be a size such as 1280x900.');
  return {
    standard: text
      .transform((name, context) => {
        try {
          return findStandard(name).id;
        } catch (error) {
          context.addIssue(`is wrong. ${messageOf(error)}`);
          return z.NEVER;
        }
      })
      .describe('The standard to check against, such as wcag22aa, section508 or all.'),
    judgeSteps: z.boolean().describe('Judges what each step does, and not only the states that it reaches.'),
    strict: z.boolean().describe('Also fails the markup errors that axe-core files under WCAG A and AA.'),
    skip: words.describe('Rules that do not run.'),
    customRules: z.array(text).describe('Files that each export a rule.'),
    checks: z.enum(['fail', 'report', 'off']).describe('What page objects do about their built-in checks.'),
    input: z.enum(['mouse', 'keyboard']).describe('How page objects operate controls.'),
    baseUrl: address.describe('What the paths of page objects, lists, logs and spec files are relative to.'),
    timeout: z.int().min(0).describe('How long locators and the actions of spec files wait, in milliseconds.'),
    pageTimeout: z.int().min(1).describe('How long a scan waits for a page to load, in milliseconds.'),
    waitFor: text.describe('A CSS selector or XPath. A scan checks each page only once it shows a match.'),
    header: z
      .union(
        [z.record(z.string(), text), z.array(text)],
        'must be "Name: value", a list of those, or names with values.',
      )
      .transform((given, context) => {
        const lines = Array.isArray(given) ? given : Object.entries(given).map((pair) => pair.join(':'));
        const pairs = lines.map((line) => HEADER.exec(line));
        // The line is not quoted, since it holds a secret.
        if (pairs.includes(null)) context.addIssue('must be written as "Name: value", in ASCII and on one line.');
        return Object.fromEntries(pairs.flatMap((pair) => (pair ? [[pair[1]!.toLowerCase(), pair[2]!]] : [])));
      })
      .describe("Request headers for the site's own origin. Their values are masked in every output."),
    insecure: z.boolean().describe('Accepts certificates that are not trusted.'),
    routes: z
      .array(text.regex(/^\//, 'must be a path such as /orders/:id.'))
      .describe('Paths such as /orders/:id. A baseline treats all pages that match one as a single page.'),
    exploreLimits: z
      .strictObject({ states: z.int().min(1), depth: z.int().min(1).max(10), seconds: z.int().min(1).max(480) })
      .partial()
      .describe('How many states of a page are explored, how many steps deep, and for how long.'),
    readRequests: z
      .array(text.regex(/^(?:\/|https?:\/\/)/, 'must be a path or a full URL, such as /graphql.'))
      .describe('Globs for URLs whose POST requests only read. Exploring lets those through, but no GraphQL mutation.'),
    browser: words.describe('One browser, or several.'),
    grid: address.describe('The URL of a Selenium Grid.'),
    headless: z.boolean().describe('Whether the browser runs without a window.'),
    viewport: z
      .union([size, z.strictObject({ width: pixels, height: pixels })], 'must be a size such as 1280x900.')
      .transform((given) => {
        if (typeof given !== 'string') return given;
        const [width, height] = given.split(/[x×]/i).map(Number) as [number, number];
        return { width, height };
      })
      .describe('The size of the viewport in CSS pixels.'),
    gridTimeout: z.int().min(1).describe('How long a request for a browser waits on a Grid, in milliseconds.'),
    userAgent: text.describe("Replaces the browser's user agent."),
    proxy: text.describe('A proxy for the browser.'),
    args: z.array(text).describe('Extra command-line arguments for the browser.'),
    capabilities: z.record(z.string(), z.unknown()).describe('Raw WebDriver capabilities.'),
    browserPath: text.describe("The browser's executable, where it is not found by itself."),
    screenReader: z.enum(['built-in', 'orca']).describe('Who speaks: the built-in reader, or the real Orca on Linux.'),
    driverPath: text.describe("The driver's executable, where it is not found by itself."),
    launch: z.boolean().describe('Whether the Mocha hooks start a browser. Turn it off if the suite has its own.'),
    reset: z.enum(['test', 'suite', 'never']).describe('After what the Mocha hooks clean the browser.'),
    workers: z.int().min(1).max(256).describe('How many pages a scan checks at once in each browser.'),
    shard: text
      .refine((shard) => {
        const [, index, total] = /^([1-9]\d{0,3})\/([1-9]\d{0,3})$/.exec(shard) ?? [];
        return Number(index) <= Number(total);
      }, 'must be a part and a total, such as 2/3.')
      .describe('The part of the work that this machine does, such as 2/3.'),
    out: text.describe('The folder for reports.'),
    formats: z.array(z.enum(FORMATS)).min(1).describe('The reports to write. results.json is always written.'),
    filter: z.array(z.enum(RESULT_TYPES)).describe('The kinds of result that the CSV file leaves out.'),
    sources: z.boolean().describe('Whether new failures are traced to a file and line.'),
    screenshots: z.boolean().describe('Whether findings and the tab order get screenshots.'),
    history: text.describe('The file that each run adds its totals to.'),
    baseline: text.describe('The file of known findings.'),
    updateBaseline: z.boolean().describe("Accepts this run's findings into the baseline."),
    skipTests: z
      .array(
        z.strictObject({
          title: text.describe("The test's title, with or without those of its suites. A * stands for any text."),
          reason: text.describe('Why it is not checked. It is shown in reports.'),
        }),
      )
      .describe('Tests that run without the built-in checks.'),
    waivers: z.array(waiverSchema()).describe('Findings that are accepted, with a reason.'),
    answers: text.describe("The file of people's answers, which the HTML report saves."),
    product: z
      .strictObject({ name: text, version: text.optional(), description: text.optional() })
      .describe('What the conformance report is about.'),
    author: z
      .strictObject({ name: text, company: text, email: text, phone: text, address: text, website: text })
      .partial()
      .describe('Whom buyers can ask about the conformance report.'),
    threshold: z.enum(IMPACTS).describe('The least impact that fails a test or a run.'),
  };
});

export const configSchema = once((): z.ZodType<Partial<Settings>> => {
  const z = zod();
  return z
    .strictObject({ $schema: z.string(), formatVersion: z.int().min(1).max(CONFIG_VERSION), ...settingShapes() })
    .partial()
    .transform(({ $schema: _, formatVersion: __, ...settings }) => settings);
});
