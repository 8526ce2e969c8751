// `npm test`: sets up, then runs every test that needs Chrome alone. `npm test -- tests/pages` runs some.
import { setUp } from './setup/index.mjs';
import { LONG_TESTS } from './setup/long-tests.mjs';
import { countTests, finish } from './setup/totals.mjs';

const ignoring = (...folders) => folders.flatMap((folder) => ['--ignore', `${folder}/**`]);

const LANE_ONE = ['tests/engine', 'tests/probes/journeys', 'tests/pages'];
const LANE_TWO = ['tests/probes', 'tests/audit', 'tests/helpers'];
/** Tests mostly wait for a browser, so three lanes of about equal length run at once, each sharing one. */
const LANES = [
  LANE_ONE,
  [...LANE_TWO, ...ignoring(...LANE_ONE)],
  ['tests', ...ignoring(...LANE_ONE, ...LANE_TWO, 'tests/cross-browser', 'tests/orca')],
];

await setUp();

const args = process.argv.slice(2);
const namesFiles = args.some((arg) => /^(?:\.\/)?tests[\\/]/.test(arg) || /\.test\.ts$/.test(arg));
const quickOnly = (lane) => [...lane, ...LONG_TESTS.flatMap((file) => ['--ignore', file])];
const oneRun = namesFiles ? args : ['tests', ...ignoring('tests/cross-browser', 'tests/orca'), ...args];
const runs = args.length === 0 ? LANES.map(quickOnly) : [oneRun];
finish(await Promise.all(runs.map((run, lane) => countTests(run, { held: lane > 0 }))));
