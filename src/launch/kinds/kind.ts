import type { WebDriver } from 'selenium-webdriver';
import type { DriverService } from 'selenium-webdriver/remote.js';
import { within } from '../../browser/time.js';
import { CurbcutError } from '../../model/errors.js';
import type { LaunchOptions } from '../launch-options.js';

export type RawCapabilities = Record<string, unknown>;

/** Where an executable may be, in the order in which the places are tried. */
export interface Whereabouts {
  /** Environment variables that give its path. */
  variables: readonly string[];
  /** An npm package that provides it, and how to ask the loaded package for the path. */
  npm?: { name: string; path(loaded: Record<string, unknown>): unknown };
  /** Names on PATH, or absolute paths. */
  commands: readonly string[];
}

export interface Binaries {
  browser?: string;
  /** Selenium Manager is asked when there is none. */
  driver?: string;
  /** What they run in, in place of this process's own. */
  environment?: Record<string, string>;
}

/** All that differs between browsers at launch. */
export interface BrowserKind {
  /** What users call it. */
  names: readonly string[];
  /** What messages call it. */
  label: string;
  /** The capability that holds its own options. Other browsers are not sent it. */
  optionsKey: string;
  browser: Whereabouts;
  driver: Whereabouts;
  /** How to get the browser and its driver, as a sentence. */
  installHint: string;
  /** No argument sets the size of its window, so that is done once it runs. */
  startsSmall?: boolean;
  /** For a Grid when `options.grid` is set, and otherwise for this machine. */
  capabilities(options: LaunchOptions, binaries: Binaries): RawCapabilities;
  startLocal(capabilities: RawCapabilities, binaries: Binaries, options: LaunchOptions): Promise<WebDriver>;
  /** Mends a quirk of a driver that has just started, here or on a Grid. */
  adapt?(driver: WebDriver, options: LaunchOptions): void;
  /** The two versions, if the driver's message says that they do not match. */
  mismatchIn?(message: string): { driver: string; browser: string } | undefined;
}

/** The places where a Windows installer may have put this file. */
export const onWindows = (file: string): string[] =>
  ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap((folder) =>
    process.env[folder] ? `${process.env[folder]}\\${file}` : [],
  );

/** In milliseconds, for the driver and its browser together. */
const START_WAIT = 60_000;
const STOP_WAIT = 1000;

/**
 * Gives the driver once its session exists. Selenium never settles if the driver's process cannot be started, and has no
 * limit for one that does not answer.
 */
export async function started(service: DriverService, createSession: () => WebDriver): Promise<WebDriver> {
  const driver = createSession();
  const session = Promise.all([driver.getSession(), service.start()]);
  try {
    await within(START_WAIT, 'Starting the browser', session);
    return driver;
  } catch (error) {
    await within(STOP_WAIT, 'Stopping the driver', service.kill()).catch(() => undefined);
    throw error instanceof CurbcutError
      ? new CurbcutError(`${error.message} Its driver gave no answer. Check that both start by themselves.`)
      : error;
  }
}
