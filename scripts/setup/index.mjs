import { ensureBrowser } from './browser.mjs';
import { npm, readJson, ROOT, stop } from './commands.mjs';
import { ensureDependencies } from './dependencies.mjs';

function checkNode() {
  const least = readJson(ROOT, 'package.json').engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(least, 'en', { numeric: true }) < 0)
    stop(`Curbcut needs Node ${least} or later, and this is ${process.versions.node}. See https://nodejs.org/.`);
}

/** Takes a fresh clone to a built package with a browser. `needsChrome` is asked after the build. */
export async function setUp(needsChrome = () => true) {
  checkNode();
  process.env.SE_AVOID_STATS ??= 'true';
  ensureDependencies();
  console.log('Building…');
  if (npm(ROOT, 'run', '--silent', 'build') !== 0) stop('The build failed: see the errors above.');
  try {
    if (await needsChrome()) await ensureBrowser();
  } catch (error) {
    if (error.name !== 'CurbcutError') throw error;
    stop(error.message);
  }
}
