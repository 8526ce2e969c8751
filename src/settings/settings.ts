import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CurbcutError } from '../model/errors.js';
import type { Impact } from '../model/findings.js';
import type { Author, Format, Product, ResultType, Waiver } from '../model/saved.js';
import { DEFAULT_STANDARD } from '../model/standards.js';
import { CONFIG_VERSION, configSchema, settingShapes } from './config-schema.js';
import { keepAddressSecrets, keepCapabilitySecrets, keepHeaderSecrets } from './credentials.js';
import { readUserFile } from './user-file.js';
import { pathText, validate } from './validation.js';

/** For each page that is explored. */
export interface ExploreLimits {
  states: number;
  /** How many steps may lead to a state. */
  depth: number;
  seconds: number;
}

export const EXPLORE_LIMITS: ExploreLimits = { states: 40, depth: 3, seconds: 240 };

/** What Mocha suites and the CLI share. `config-schema.ts` describes each. Paths are absolute. */
export interface Settings {
  standard: string;
  strict: boolean;
  judgeSteps: boolean;
  skip: string[];
  /** Tests in which the built-in checks are off. */
  skipTests: { title: string; reason: string }[];
  customRules: string[];
  /** What page objects do about the findings of their built-in checks. */
  checks: 'fail' | 'report' | 'off';
  input: 'mouse' | 'keyboard';
  baseUrl?: string;
  /** How long locators wait, in milliseconds. */
  timeout: number;
  pageTimeout: number;
  waitFor?: string;
  /** By name, in lower case. */
  header: Record<string, string>;
  insecure: boolean;
  routes: string[];
  exploreLimits: Partial<ExploreLimits>;
  /** Globs for the addresses that exploring may post to. */
  readRequests: string[];
  /** Empty for the default browser. */
  browser: string[];
  grid?: string;
  headless?: boolean;
  viewport?: { width: number; height: number };
  /** In milliseconds. */
  gridTimeout?: number;
  userAgent?: string;
  proxy?: string;
  args: string[];
  capabilities?: Record<string, unknown>;
  browserPath?: string;
  driverPath?: string;
  screenReader?: 'built-in' | 'orca';
  launch: boolean;
  reset: 'test' | 'suite' | 'never';
  workers: number;
  shard?: string;
  out: string;
  formats: Format[];
  filter: ResultType[];
  screenshots: boolean;
  sources: boolean;
  history?: string;
  baseline?: string;
  updateBaseline: boolean;
  waivers: Waiver[];
  answers?: string;
  product?: Product;
  author?: Author;
  threshold: Impact;
}

type Name = keyof Settings;
export type Flags = Partial<Record<Name | 'config', unknown>>;

const DEFAULTS: { [Key in keyof Required<Settings>]: Settings[Key] } = {
  standard: DEFAULT_STANDARD,
  strict: false,
  judgeSteps: true,
  skip: [],
  skipTests: [],
  customRules: [],
  checks: 'fail',
  input: 'mouse',
  baseUrl: undefined,
  timeout: 5000,
  pageTimeout: 30_000,
  waitFor: undefined,
  header: {},
  insecure: false,
  routes: [],
  exploreLimits: {},
  readRequests: [],
  browser: [],
  grid: undefined,
  headless: undefined,
  viewport: undefined,
  gridTimeout: undefined,
  userAgent: undefined,
  proxy: undefined,
  args: [],
  capabilities: undefined,
  browserPath: undefined,
  driverPath: undefined,
  screenReader: undefined,
  launch: true,
  reset: 'test',
  workers: 1,
  shard: undefined,
  out: 'reports',
  formats: ['html', 'json'],
  filter: [],
  screenshots: true,
  sources: true,
  history: undefined,
  baseline: undefined,
  updateBaseline: false,
  waivers: [],
  answers: undefined,
  product: undefined,
  author: undefined,
  threshold: 'minor',
};

const NAMES = Object.keys(DEFAULTS) as Name[];
const CONFIG_FILES = ['curbcut.config.json', 'curbcut.config.yaml', 'curbcut.config.yml'];
const DEFAULT_BASELINE = 'curbcut-baseline.json';

export const variableOf = (name: string): string => `CURBCUT_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
const flagOf = (name: string): string =>
  `--${{ formats: 'format', args: 'browser-arg' }[name] ?? name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
const VARIABLES = [...NAMES, 'config'].map(variableOf);

/** Looks in the working folder and its parents, as far as the project's `package.json`. */
function findConfig(folder: string): string | undefined {
  const found = CONFIG_FILES.map((name) => join(folder, name)).filter((path) => existsSync(path));
  if (found.length > 1) throw new CurbcutError(`There are two config files: ${found.join(' and ')}. Keep one.`);
  const isLast = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return found[0] ?? (isLast ? undefined : findConfig(dirname(folder)));
}

/** The nearest that has a `package.json`, or else the one given. */
function projectFolder(start: string, folder = start): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  return dirname(folder) === folder ? start : projectFolder(start, dirname(folder));
}

function withAbsolutePaths<Layer extends Partial<Settings>>(layer: Layer, folder: string): Layer {
  const absolute = { ...layer };
  for (const name of ['out', 'history', 'baseline', 'answers'] as const) {
    if (layer[name] !== undefined) absolute[name] = resolve(folder, layer[name]);
  }
  if (layer.customRules) absolute.customRules = layer.customRules.map((path) => resolve(folder, path));
  return absolute;
}

/** Flags and variables are text, so lists and objects come as JSON or with separators. */
function unpack(name: Name, given: unknown, source: string): unknown {
  if (typeof given !== 'string') return given;
  if (/^\s*[[{]/.test(given) && !['out', 'history', 'baseline', 'answers', 'proxy', 'waitFor'].includes(name)) {
    try {
      return JSON.parse(given);
    } catch {
      // The parser's message quotes the text, which may hold a key.
      throw new CurbcutError(`${source} is not valid JSON.`);
    }
  }
  if (name === 'args') return given.trim().split(/\s+(?=-)/);
  if (name === 'header') return given.trim().split('\n');
  return ['customRules', 'routes', 'readRequests'].includes(name) ? given.split(',') : given;
}

function layerOf(valueOf: (name: Name) => unknown, sourceOf: (name: Name) => string): Partial<Settings> {
  const entries = NAMES.filter((name) => valueOf(name) !== undefined).map((name) => {
    const checked = validate(unpack(name, valueOf(name), sourceOf(name)), settingShapes()[name]);
    if (!checked.problems) return [name, checked.value];
    const { path, message } = checked.problems[0]!;
    const part = path.some((key) => typeof key === 'string') ? `: "${pathText(path)}"` : '';
    throw new CurbcutError(`${sourceOf(name)}${part} ${message}`);
  });
  return Object.fromEntries(entries);
}

function fromFile(path: string | undefined): Partial<Settings> {
  if (path === undefined) return {};
  const { value } = readUserFile(path, { kind: 'config file', schema: configSchema(), version: CONFIG_VERSION });
  return withAbsolutePaths(value, dirname(path));
}

function load(flags: Flags): Settings {
  // CI systems set a variable that has no value to the empty string.
  const variable = (name: string): string | undefined => process.env[variableOf(name)]?.trim() || undefined;
  const configFile = (flags.config as string | undefined) ?? variable('config') ?? findConfig(process.cwd());
  const merged = {
    ...DEFAULTS,
    ...commandDefaults,
    ...fromFile(configFile),
    ...layerOf(variable, variableOf),
    ...layerOf((name) => flags[name], flagOf),
  };
  const usual = join(configFile ? dirname(configFile) : projectFolder(process.cwd()), DEFAULT_BASELINE);
  if (merged.updateBaseline || existsSync(usual)) merged.baseline ??= usual;
  for (const address of [merged.grid, merged.proxy, merged.baseUrl]) keepAddressSecrets(address);
  keepCapabilitySecrets(merged.capabilities);
  keepHeaderSecrets(merged.header);
  return withAbsolutePaths(merged, process.cwd());
}

let flagsInForce: Flags | undefined;
let commandDefaults: Partial<Settings> = {};
let cached: { key: string; value: Settings } | undefined;

/** The command line's values, by setting name. They outrank all others. */
export function useFlags(flags: Flags): void {
  flagsInForce = flags;
  cached = undefined;
}

/** For a message: the flag on Curbcut's own command line, and the variable under a test runner, which has no such flag. */
export const howToSet = (name: Name, value?: 'true'): string =>
  flagsInForce ? flagOf(name) : [variableOf(name), value].filter(Boolean).join('=');

/** A command's own defaults. Flags, variables and the config file outrank them. */
export function useDefaults(defaults: Partial<Settings>): void {
  commandDefaults = defaults;
  cached = undefined;
}

/** The settings in force: flags, then `CURBCUT_*` variables, then the config file. */
export function settings(): Settings {
  const key = [process.cwd(), ...VARIABLES.map((name) => process.env[name])].join('\0');
  if (cached?.key !== key) cached = { key, value: load(flagsInForce ?? {}) };
  return cached.value;
}
