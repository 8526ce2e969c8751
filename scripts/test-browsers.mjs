// `npm run test:browsers`: sets up Firefox, WebKit and a Grid, then tests on each. `-- webkit` runs one part.
import { stop } from './setup/commands.mjs';
import { setUp } from './setup/index.mjs';
import { ensureOtherBrowsers } from './setup/other-browsers.mjs';
import { countTests, finish } from './setup/totals.mjs';

/** The tests that run in whichever browser TEST_BROWSER names. */
const IN_ANY_BROWSER = ['tests/engine', 'tests/probes', 'tests/audit', 'tests/helpers', 'tests/pages'];

const PARTS = {
  firefox: () => countTests(IN_ANY_BROWSER, { TEST_BROWSER: 'firefox' }),
  webkit: () => countTests(IN_ANY_BROWSER, { TEST_BROWSER: 'webkit' }),
  grid: () => countTests(['tests/cross-browser']),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) stop(`Unknown part "${unknown}". Choose from: ${Object.keys(PARTS).join(', ')}.`);

await setUp();
await ensureOtherBrowsers();

const results = names.map((name) => {
  console.log(`── ${name} ──`);
  return { name, ...PARTS[name]() };
});
for (const { name, passed, failed } of results) console.log(`${name}: ${passed} of ${passed + failed}`);
const sum = (key) => results.reduce((total, result) => total + result[key], 0);
finish({ passed: sum('passed'), failed: sum('failed') });
