// `npm run test:browsers`: sets up Firefox, WebKit and a Grid, then tests on each. `-- webkit` runs one part.
import { stop } from './setup/commands.mjs';
import { setUp } from './setup/index.mjs';
import { LONG_TESTS } from './setup/long-tests.mjs';
import { ensureOtherBrowsers } from './setup/other-browsers.mjs';
import { countTests, finish } from './setup/totals.mjs';

/** The tests that run in whichever browser TEST_BROWSER names. */
const IN_ANY_BROWSER = [
  'tests/acting',
  'tests/engine',
  'tests/probes',
  'tests/audit',
  'tests/helpers',
  'tests/pages',
  'tests/reader',
  'tests/sources',
];

/** Tests, by a part of their title, that ask for what only Chromium gives. */
const CHROMIUM_ONLY = [
  '2,000 levels of nesting', // The others draw nothing so deep.
];
const NOT_FOR = {
  firefox: [
    ...CHROMIUM_ONLY,
    'also when it measures pixels', // Firefox scrolls to the focused field after the test has set its own position.
    'a frame that is removed during the audit', // The driver refuses the whole answer, so the audit is an error.
  ],
  webkit: [
    ...CHROMIUM_ONLY,
    'names the variants of each finding', // Media emulation.
    'a grid whose keys scroll under its header', // Focus by script scrolls clear of it, so the key is never tried.
    'autoplay-audio', // Autoplay is blocked.
    'a tab that another has covered', // So are pop-ups.
    'a page that replaces JSON', // The driver needs these two.
    'a page that replaces Promise',
    'a frame of another origin that never ends', // What has arrived is audited.
    'by keyboard answers the browser', // The driver hangs on a key that opens an alert as it goes down.
    'fails on a trap on the way', // The page's trap does not recognise Shift+Tab.
  ],
};

const inBrowser = (name, held) =>
  countTests([...IN_ANY_BROWSER, '--timeout', '180000', '--invert', '--grep', NOT_FOR[name].join('|')], {
    variables: { TEST_BROWSER: name },
    held,
  });

const PARTS = {
  firefox: () => inBrowser('firefox'),
  webkit: () => inBrowser('webkit', names.includes('firefox')),
  chrome: () => countTests(LONG_TESTS),
  orca: () => countTests(['tests/orca', '--timeout', '300000']),
  grid: () => countTests(['tests/cross-browser']),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) stop(`Unknown part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);

await setUp();
await ensureOtherBrowsers();

const runPart = async (name) => ({ name, ...(await PARTS[name]()) });
// The two longest parts run side by side. The Grid's tests have time limits, and get the machine to themselves.
const together = names.filter((name) => name === 'firefox' || name === 'webkit');
const results = await Promise.all(together.map(runPart));
for (const name of names.filter((other) => !together.includes(other))) results.push(await runPart(name));
for (const { name, passed, failed } of results) console.log(`${name}: ${passed} of ${passed + failed}`);
finish(results);
