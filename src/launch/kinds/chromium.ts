// What Chrome and Edge share.
import type { LaunchOptions } from '../launch-options.js';
import type { BrowserKind } from './kind.js';

export function chromiumArguments({ grid, headless = true, userAgent, args = [] }: LaunchOptions): string[] {
  return [
    headless && '--headless=new',
    '--window-size=1280,900',
    // Chromium refuses to start as root with its sandbox on. Everyone else keeps it.
    !grid && process.getuid?.() === 0 && '--no-sandbox',
    // Containers give /dev/shm 64 MB, which a long page outgrows.
    !grid && process.platform === 'linux' && '--disable-dev-shm-usage',
    userAgent && `--user-agent=${userAgent}`,
    ...args,
  ].filter((argument) => typeof argument === 'string');
}

export const chromiumMismatch: BrowserKind['mismatchIn'] = (message) => {
  const versions = /only supports \D+(\d+)[^]*?Current browser version is ([\d.]+)/.exec(message);
  return versions ? { driver: versions[1]!, browser: versions[2]! } : undefined;
};
