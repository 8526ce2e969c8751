import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { AuditOptions, ScopeOptions } from '../src/audit/options.js';
import { type ElementSource, isWebElement, resolveElement, type Target } from '../src/audit/targets.js';
import type { Reading } from '../src/session/input/finding.js';
import { CurbcutError } from '../src/model/errors.js';
import { ScreenReader } from '../src/reader/screen-reader.js';

/** What a check is about: a whole page, or one element of it. */
export interface CheckSubject {
  driver: WebDriver;
  root?: ElementSource;
  /** Where the subject is a screen reader. */
  reader?: ScreenReader;
  /** The `audit` options of the page object that it belongs to. */
  defaults?: AuditOptions;
  /** Finds a selector's matches inside `root`. */
  within?(selector: string): Promise<ScopeOptions['include']>;
  /** Runs `work` with the driver in the frame that `root` is in. */
  inFrame?<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Reads all that `root` matches, until that passes the test or the time is up. */
  readUntil?(test: (all: Reading[]) => boolean, timeout?: number): Promise<Reading[]>;
}

/** Page objects and locators say what they stand for under this key, since helpers may not import them. */
export const SUBJECT: unique symbol = Symbol.for('curbcut.subject');

export function subjectOf(value: unknown): CheckSubject {
  const own = (value as { [SUBJECT]?: CheckSubject } | undefined)?.[SUBJECT];
  if (own) return own;
  if (value instanceof ScreenReader) return { driver: value.driver, reader: value };
  if (isWebElement(value)) return { driver: value.getDriver(), root: { element: async () => value } };
  if (typeof (value as WebDriver | undefined)?.executeScript === 'function') return { driver: value as WebDriver };
  const given = value instanceof Promise ? 'a promise: await it first' : typeof value;
  throw new CurbcutError(`Expected a page, component, locator, WebElement or driver, but got ${given}.`);
}

/** Runs `work` in the frame of a locator or component. For anything else the driver stays where it is. */
export function inFrameOf<Result>(value: unknown, work: () => Promise<Result>): Promise<Result> {
  const subject = (value as { [SUBJECT]?: CheckSubject } | undefined)?.[SUBJECT];
  return subject?.inFrame ? subject.inFrame(work) : work();
}

/** A helper's options, narrowed to the subject and joined with its page object's exclusions. */
export async function scopedTo<Options extends ScopeOptions>(
  { root, defaults, within }: CheckSubject,
  options: Options,
): Promise<Options> {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new CurbcutError("A check's options must be an object, such as { include: 'main' }.");
  const given = options.include ?? (root ? undefined : defaults?.include);
  const inside: ScopeOptions['include'][] = [];
  for (const target of [given ?? []].flat())
    inside.push(typeof target === 'string' && within ? await within(target) : target);
  const include = given === undefined ? root : inside.flat();
  const exclude = [defaults?.exclude ?? [], options.exclude ?? []].flat();
  return { ...options, ...(include && { include }), ...(exclude.length > 0 && { exclude }) };
}

/** A selector that is given to a component or locator is looked for inside it. */
export async function targetIn<Given>({ within }: CheckSubject, given: Given | string): Promise<Given | Target> {
  return typeof given === 'string' && within ? [(await within(given))!].flat()[0]! : given;
}

/** As `targetIn`, for the fields that a submit should reject. They are looked for when they are needed. */
export function withFieldsIn<Options extends { invalid?: Target[] }>(
  subject: CheckSubject,
  options?: Options,
): Options | undefined {
  if (!subject.within || !Array.isArray(options?.invalid)) return options;
  const find = async (field: Target): Promise<WebElement> =>
    resolveElement(subject.driver, await targetIn(subject, field));
  return { ...options, invalid: options.invalid.map((field) => ({ element: () => find(field) })) };
}

/** The page object's choice of standard and rules, under what one call asks for. Scope is `scopedTo`'s part. */
export function withAuditDefaults({ defaults = {} }: CheckSubject, options: AuditOptions = {}): AuditOptions {
  const { include: _include, exclude: _exclude, skip, ...choice } = defaults;
  return { ...choice, ...(skip && !options.rules && { skip }), ...options };
}
