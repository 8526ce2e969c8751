import { CurbcutError, rejectUnknownOptions } from '../model/errors.js';
import { isRecord } from '../settings/validation.js';

export interface LaunchOptions {
  /** `chrome` (the default; `chromium` is the same), `firefox`, `webkit`, `edge` or `safari`. */
  browser?: string;
  /** The address of a Selenium Grid. Without it the browser runs on this machine. */
  grid?: string;
  /** How long to wait for a Grid to give a browser, in milliseconds. By default `CURBCUT_GRID_TIMEOUT`, or two minutes. */
  gridTimeout?: number;
  /** On by default. Safari always shows its window. */
  headless?: boolean;
  /** The page's size in CSS pixels, such as `1280x800`. */
  viewport?: string | { width: number; height: number };
  userAgent?: string;
  /** Such as `http://proxy.example:3128` or `socks5://proxy.example:1080`. */
  proxy?: string;
  /** Extra command-line arguments for the browser. */
  args?: string[];
  /** Raw WebDriver capabilities, merged over Curbcut's own. */
  capabilities?: Record<string, unknown>;
  /** The browser's executable, where it is not found by itself. */
  browserPath?: string;
  /** The driver's executable, where it is not found by itself. */
  driverPath?: string;
  /** `orca` has the real Orca speak for `screenReader()`, on Linux. The browser then runs on a private display. */
  screenReader?: 'built-in' | 'orca';
}

type Expectation = [isValid: (value: unknown) => boolean, expected: string];

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isHttpUrl = (value: unknown): boolean => isText(value) && /^https?:/i.test(value) && URL.canParse(value);

export function parseViewport(value: unknown): { width: number; height: number } | undefined {
  const text = isRecord(value) ? `${value.width}x${value.height}` : String(value);
  const size = /^([1-9]\d{1,4})x([1-9]\d{1,4})$/.exec(text);
  return size ? { width: Number(size[1]), height: Number(size[2]) } : undefined;
}

function parseProxy(value: unknown): URL | undefined {
  const address = isText(value) && (value.includes('://') ? value : `http://${value}`);
  const url = address && URL.canParse(address) ? new URL(address) : undefined;
  return url && /^(?:https?|socks[45]):$/.test(url.protocol) && !url.username && !url.password ? url : undefined;
}

/** The standard `proxy` capability. */
export function proxyCapability(proxy: string): Record<string, unknown> {
  const { protocol, hostname, port } = parseProxy(proxy)!;
  const host = `${hostname}:${port || { 'http:': 80, 'https:': 443 }[protocol] || 1080}`;
  return protocol.startsWith('socks')
    ? { proxyType: 'manual', socksProxy: host, socksVersion: Number(protocol[5]) }
    : { proxyType: 'manual', httpProxy: host, sslProxy: host };
}

const EXPECTED: Record<keyof LaunchOptions, Expectation> = {
  browser: [isText, 'a name such as "chrome"'],
  grid: [isHttpUrl, 'an address such as "http://localhost:4444"'],
  gridTimeout: [
    (value) => typeof value === 'number' && value > 0 && value < 2 ** 31,
    'a number of milliseconds, such as 120000',
  ],
  headless: [(value) => typeof value === 'boolean', 'true or false'],
  viewport: [(value) => parseViewport(value) !== undefined, 'a width and height in pixels, such as "1280x800"'],
  userAgent: [isText, 'text'],
  proxy: [
    (value) => parseProxy(value) !== undefined,
    'a URL such as "http://proxy.example:3128", without credentials: browsers do not take them this way',
  ],
  args: [(value) => Array.isArray(value) && value.every(isText), 'a list such as ["--lang=fr"]'],
  capabilities: [isRecord, 'an object of WebDriver capabilities'],
  browserPath: [isText, 'the path of an executable'],
  driverPath: [isText, 'the path of an executable'],
  screenReader: [(value) => value === 'built-in' || value === 'orca', '"built-in" or "orca"'],
};

/** Messages leave the given value out, as it may hold credentials. */
export function checkLaunchOptions(options: LaunchOptions): void {
  if (!isRecord(options)) throw new CurbcutError("launch() takes an object, such as launch({ browser: 'chrome' }).");
  rejectUnknownOptions(options, Object.keys(EXPECTED));
  for (const [name, [isValid, expected]] of Object.entries(EXPECTED)) {
    if (options[name] !== undefined && !isValid(options[name]))
      throw new CurbcutError(`The option "${name}" must be ${expected}.`);
  }
}
