// `npm test`: sets up, then runs every test that needs Chrome alone. `npm test -- tests/pages` runs some.
import { setUp } from './setup/index.mjs';
import { countTests, finish } from './setup/totals.mjs';

await setUp();

const args = process.argv.slice(2);
const namesFiles = args.some((arg) => /^(?:\.\/)?tests[\\/]/.test(arg) || /\.test\.ts$/.test(arg));
finish(countTests([...(namesFiles ? [] : ['tests', '--ignore', 'tests/cross-browser/**']), ...args]));
