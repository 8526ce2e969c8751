import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import which from 'which';
import { CurbcutError } from '../model/errors.js';

export interface VirtualDisplay {
  /** What a program needs in its environment to show itself there. */
  variables: Record<string, string>;
  pid: number;
  /** With no window manager, keyboard focus is in whichever window lies under the pointer, which rests here. */
  pointer: { x: number; y: number };
  /** Programs on the display end with it. */
  stop(): Promise<void>;
}

const START_WAIT = 30_000;
const [WIDTH, HEIGHT] = [1920, 1080];
/** GTK's widgets keep a window some 450 px wide, and reflow is checked at 320. This styles no page. */
const NARROW_WIDGETS = '* { min-width: 0; padding: 0; margin: 0; font-size: 1px; }';

/** An Xauthority entry for any display, so that other users of the machine cannot watch or type. */
function authority(): Buffer {
  const fields = [Buffer.alloc(0), Buffer.alloc(0), Buffer.from('MIT-MAGIC-COOKIE-1'), randomBytes(16)];
  return Buffer.concat([Buffer.of(0xff, 0xff), ...fields.flatMap((field) => [Buffer.of(0, field.length), field])]);
}

/** Starts Xvfb on a free display. It ends with this process at the latest. */
export async function startVirtualDisplay(): Promise<VirtualDisplay> {
  const xvfb = which.sync('Xvfb', { nothrow: true });
  if (!xvfb) {
    throw new CurbcutError(
      'WebKit needs Xvfb to run without a window. Install it (on Debian: sudo apt-get install xvfb), or set headless to false.',
    );
  }
  const folder = mkdtempSync(join(tmpdir(), 'curbcut-display-'));
  const key = join(folder, 'Xauthority');
  writeFileSync(key, authority());
  mkdirSync(join(folder, 'gtk-3.0'));
  writeFileSync(join(folder, 'gtk-3.0', 'gtk.css'), NARROW_WIDGETS);
  const server = spawn(
    xvfb,
    ['-displayfd', '1', '-screen', '0', `${WIDTH}x${HEIGHT}x24`, '-nolisten', 'tcp', '-auth', key],
    {
      stdio: ['ignore', 'pipe', 'ignore'],
    },
  );
  const ended = once(server, 'exit').catch(() => undefined);
  const end = (): void => {
    process.off('exit', end);
    server.kill();
    rmSync(folder, { recursive: true, force: true });
  };
  process.on('exit', end);

  const announced = once(server.stdout, 'data', { signal: AbortSignal.timeout(START_WAIT) }).catch(() => undefined);
  const number = parseInt(String(await Promise.race([announced, ended.then(() => undefined)])));
  if (Number.isNaN(number)) {
    end();
    throw new CurbcutError(`${xvfb} did not start. Run it by hand to see why, or set headless to false.`);
  }
  server.unref();
  (server.stdout as Socket).unref();
  return {
    variables: { DISPLAY: `:${number}`, XAUTHORITY: key, GDK_BACKEND: 'x11', XDG_CONFIG_HOME: folder },
    pid: server.pid!,
    pointer: { x: WIDTH / 2, y: HEIGHT / 2 },
    async stop() {
      server.ref();
      end();
      await ended;
    },
  };
}
