import { installWithApt } from './apt.mjs';
import { run, stop } from './commands.mjs';

const PACKAGES = ['chromium', 'chromium-driver'];

/** The command that installs a browser on this kind of machine. */
function installCommand() {
  if (process.platform === 'darwin') return 'brew install --cask google-chrome chromedriver';
  if (process.platform === 'win32') return 'winget install Google.Chrome Chromium.ChromeDriver';
  if (run('dnf', ['--version'], { stdio: 'ignore' }) === 0) return 'sudo dnf install -y chromium chromedriver';
  return `sudo apt-get update && sudo apt-get install -y ${PACKAGES.join(' ')}`;
}

/** Sees to it that Chrome or Chromium can start. Needs the build. */
export async function ensureBrowser() {
  const { chrome } = await import('../../dist/src/launch/kinds/chrome.js');
  const { findExecutables } = await import('../../dist/src/launch/binaries.js');
  const isPresent = async () =>
    (await findExecutables(chrome.browser)).length > 0 && (await findExecutables(chrome.driver)).length > 0;
  if (await isPresent()) return;

  console.log('Looking for a browser. Selenium Manager may download one…');
  const { launch } = await import('../../dist/src/launch/launch.js');
  const failure = await launch().then(
    (driver) => driver.quit(),
    (error) => error,
  );
  if (!failure) return;
  if (installWithApt([...PACKAGES, 'fonts-liberation']) && (await isPresent())) return;
  stop(
    `No working browser was found, and none could be downloaded. Run this, then try again:\n\n  ${installCommand()}\n`,
  );
}
