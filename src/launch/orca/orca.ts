// An Orca with a display, a bus, settings and a speech socket of its own.
import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { within } from '../../browser/time.js';
import { CurbcutError } from '../../model/errors.js';
import { startVirtualDisplay, type VirtualDisplay } from '../virtual-display.js';
import type { Programs } from './needs.js';
import { listenForSpeech } from './speech-socket.js';

const WAIT = { start: 60_000, answer: 30_000, end: 5000 };

/** Orca's defaults, but for what would be said unasked or needs hardware. */
const SETTINGS = {
  enableKeyEcho: false,
  enableBraille: false,
  enableSound: false,
  sayAllOnLoad: false,
  pageSummaryOnLoad: false,
  wrappedStructuralNavigation: false,
  // No punctuation is spelt out.
  verbalizePunctuationStyle: 3,
};

/** Without the usual shortcuts, which take some of Orca's keys. */
const WINDOW_MANAGER = '<openbox_config xmlns="http://openbox.org/3.4/rc"><keyboard/></openbox_config>';

/** Each would lead a program to the user's own desktop, or switch its accessibility off. */
const USERS_OWN =
  /^(?:AT_SPI_BUS_ADDRESS|DBUS_\w+|WAYLAND_DISPLAY|NO_AT_BRIDGE|SESSION_MANAGER|XDG_SESSION_TYPE|XDG_CURRENT_DESKTOP)$/;

export class Orca {
  /** What a browser needs as its environment to be heard. */
  environment: Record<string, string> = {};
  private readonly folder = mkdtempSync(join(tmpdir(), 'curbcut-orca-'));
  private readonly answers = new EventEmitter();
  private readonly words: string[] = [];
  private display: VirtualDisplay | undefined;
  private closeSocket: (() => void) | undefined;
  private host: ChildProcess | undefined;
  private ended: Promise<unknown> = Promise.resolve();
  private complaints = '';
  private requests = 0;

  constructor(private readonly programs: Programs) {}

  async start(): Promise<void> {
    const { folder, programs } = this;
    this.display = await startVirtualDisplay();
    const socket = join(folder, 'speech');
    this.closeSocket = await listenForSpeech(socket, (words) => this.words.push(words));
    mkdirSync(join(folder, 'orca'));
    mkdirSync(join(folder, 'openbox'));
    writeFileSync(join(folder, 'openbox', 'rc.xml'), WINDOW_MANAGER);
    const profiles = { default: { profile: ['Default', 'default'], ...SETTINGS } };
    const preferences = { general: SETTINGS, profiles, pronunciations: {}, keybindings: {} };
    writeFileSync(join(folder, 'orca', 'user-settings.conf'), JSON.stringify(preferences));
    this.environment = {
      ...(Object.fromEntries(Object.entries(process.env).filter(([name]) => !USERS_OWN.test(name))) as object),
      ...this.display.variables,
      XDG_RUNTIME_DIR: folder,
      XDG_CONFIG_HOME: folder,
      GSETTINGS_BACKEND: 'memory',
      GIO_USE_VFS: 'local',
      ACCESSIBILITY_ENABLED: '1',
      GNOME_ACCESSIBILITY: '1',
    };
    const own = { HOME: folder, XDG_DATA_HOME: folder, XDG_CACHE_HOME: folder, LC_ALL: 'C.UTF-8', LANGUAGE: 'en' };
    const script = fileURLToPath(new URL('host.py', import.meta.url));
    // The host ends when its input closes, however this process ends, and the bus ends with the host.
    const host = (this.host = spawn(
      programs['dbus-run-session'],
      [
        '--',
        programs.python,
        '-B',
        script,
        programs.orca,
        programs.openbox,
        folder,
        String(this.display.pid),
        dirname(this.display.variables.XAUTHORITY!),
      ],
      { env: { ...this.environment, ...own, SPEECHD_ADDRESS: `unix_socket:${socket}` }, detached: true },
    ));
    this.ended = once(host, 'exit').catch(() => undefined);
    host.stdin.on('error', () => undefined);
    host.stderr.on('data', (data) => (this.complaints = `${this.complaints}${data}`.slice(-600)));
    createInterface({ input: host.stdout }).on('line', (line) => {
      const [, isBus, answer] = /^curbcut (bus )?(.+)/.exec(line) ?? [];
      if (answer) this.answers.emit(isBus ? 'bus' : answer, answer);
    });
    this.environment.DBUS_SESSION_BUS_ADDRESS = await this.answer('bus', WAIT.start);
    for (const handle of [host, host.stdin, host.stdout, host.stderr] as { unref(): unknown }[]) handle.unref();
  }

  /** Gives a function that tells what Orca has said since it was last called. Each listener has its own. */
  listener(): () => string[] {
    let taken = this.words.length;
    return () => this.words.slice(taken, (taken = this.words.length));
  }

  /** Resolves when Orca has met the element with this id, and has said all that came before it. */
  answer(name: string, patience = WAIT.answer): Promise<string> {
    const gone = this.ended.then(() => {
      throw new CurbcutError(`Orca has ended. Its last words: ${this.complaints.trim() || 'none'}`);
    });
    const answered = once(this.answers, name).then(([text]) => String(text));
    return within(patience, "Orca's answer", Promise.race([answered, gone]));
  }

  /** `browse` makes Orca take its own keys. `follow` makes it follow what WebDriver does. */
  async prepareTo(mode: 'browse' | 'follow'): Promise<void> {
    const request = `${mode} ${++this.requests}`;
    this.host!.stdin!.write(`${request}\n`);
    await this.answer(request);
  }

  /** A key from the display, which Orca gets before the browser does. */
  async sendKey(key: string): Promise<void> {
    await promisify(execFile)(this.programs.xdotool, ['key', key], { env: this.environment, timeout: WAIT.answer });
  }

  async stop(): Promise<void> {
    const { host } = this;
    if (host?.pid && host.exitCode === null && host.signalCode === null) {
      host.stdin!.end();
      await within(WAIT.end, 'Ending Orca', this.ended).catch(() => process.kill(-host.pid!, 'SIGKILL'));
    }
    this.closeSocket?.();
    await this.display?.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
