import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { installWithApt } from './apt.mjs';
import { ROOT, run, stop } from './commands.mjs';

const TOOLS = join(ROOT, '.cache', 'tools');
const GECKODRIVER = 'geckodriver@0.37.1';
/** What that geckodriver's dependencies need. Debian's `cargo` may be older; its `cargo-web` is kept current. */
const LEAST_RUST = '1.88';

const answers = (command, ...args) => !spawnSync(command, args, { stdio: 'ignore' }).error;

function findCargo() {
  return ['cargo', join(homedir(), '.cargo', 'bin', 'cargo')].find((command) => {
    const version = /\d+\.\d+/.exec(spawnSync(command, ['--version'], { encoding: 'utf8' }).stdout ?? '')?.[0];
    return version?.localeCompare(LEAST_RUST, 'en', { numeric: true }) >= 0;
  });
}

/** Debian has no package of it. */
function buildGeckodriver() {
  if (!findCargo() && !installWithApt(['cargo-web'])) installWithApt(['cargo']);
  if (!answers('cc', '--version')) installWithApt(['gcc', 'libc6-dev']);
  const cargo = findCargo();
  if (!cargo) stop(`No geckodriver was found. Put one on PATH, or install Rust ${LEAST_RUST} or later to build it.`);
  console.log('Building geckodriver, which takes some minutes, once…');
  if (run(cargo, ['install', '--quiet', '--locked', '--root', TOOLS, GECKODRIVER]) !== 0)
    stop('geckodriver could not be built: see the errors above. Or put one on PATH.');
}

/** Sees to Firefox, WebKit, their drivers, Orca and the Grid's Java, or stops. Needs the build. */
export async function ensureOtherBrowsers() {
  const { findBrowserKind } = await import('../../dist/src/launch/kinds/index.js');
  const { findExecutables } = await import('../../dist/src/launch/binaries.js');
  const has = async (name, part) =>
    (await findExecutables(findBrowserKind(name)[part]).catch((error) => stop(error.message))).length > 0;
  process.env.PATH += delimiter + join(TOOLS, 'bin');

  const missingPackages = async () =>
    Object.entries({
      'firefox-esr': await has('firefox', 'browser'),
      'webkit2gtk-driver': await has('webkit', 'driver'),
      xvfb: answers('Xvfb', '-help'),
      'default-jre-headless': answers('java', '-version'),
      orca: answers('orca', '--version'),
      openbox: answers('openbox', '--version'),
      xdotool: answers('xdotool', 'version'),
      dbus: answers('dbus-run-session', '--version'),
      iproute2: answers('ip', '-V'),
      procps: answers('ps'),
    }).flatMap(([name, isPresent]) => (isPresent ? [] : name));
  const wanted = await missingPackages();
  if (wanted.length > 0) installWithApt(wanted);
  const missing = await missingPackages();
  if (missing.length > 0)
    stop(`These tests need Linux and more packages. On Debian:\n\n  sudo apt-get install -y ${missing.join(' ')}\n`);
  if (!(await has('firefox', 'driver'))) buildGeckodriver();
}
