import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { isError } from './errors.js';
import { devtoolsOrFail } from './devtools.js';
import { unlessFrozen } from './frozen.js';
import { explainHosts } from './hosts.js';

/** A type as Node sees it: elements become WebElements. */
export type Remote<Value> = Value extends Element
  ? WebElement
  : Value extends object
    ? { [Key in keyof Value]: Remote<Value[Key]> }
    : Value;

/** The functions of a bundle, each taking the driver first and running in its current frame. */
export type PageModule<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (...args: infer Args) => infer Result
    ? (driver: WebDriver, ...args: Extract<Remote<Args>, unknown[]>) => Promise<Remote<Awaited<Result>>>
    : never;
};

interface Answer {
  value?: unknown;
  injected: boolean;
  documentId: number;
  /** The call came upon custom elements that only the browser can explain. */
  hasUnknownHosts: boolean;
}

/** By bundle, the functions that only read or that start afresh. They are called again once more is known of the page. */
const REPEATABLE: Readonly<Record<string, readonly string[]>> = {
  dialogs: ['begin'],
  locate: ['all', 'lookUp', 'mentionOf'],
  outline: ['outline'],
  semantics: ['semanticsOf'],
  widgets: ['begin', 'look'],
};
const ENGINE_REPEATABLE = ['run'];
/** Functions that act, or wait for what was done. A call that gets no answer has run, and is not sent again. */
const SENT_ONCE = ['obey'];

/** Where the last call of any module ran, and that module. */
const lastCalls = new WeakMap<WebDriver, { documentId: number; by: unknown; hasCore: boolean }>();

function unpack(packed: string | { text: string; [index: number]: WebElement }): Answer {
  if (typeof packed === 'string') return JSON.parse(packed) as Answer;
  const { text, ...elements } = packed;
  return JSON.parse(text, (_, value) => (value?.$element === undefined ? value : elements[value.$element])) as Answer;
}

/** WebKit's driver passes an element only as an argument of its own, so each is taken out and leaves its number. */
function withoutElements(value: unknown, elements: unknown[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withoutElements(item, elements));
  if (typeof (value as WebElement).getId === 'function') return { $element: elements.push(value) - 1 };
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withoutElements(item, elements)]));
}

interface Scripts {
  /** Calls the bundle if the document has it. */
  lean: string;
  /** Brings the bundle to a document that has the core. Missing where it needs none. */
  onCore?: string;
  full: string;
  /** Each lies in a document, unrun, until it is first needed. */
  resident: string[];
}

const keysOf = (source: string): string[] => source.slice(2, source.indexOf('\n')).split(' ');
const slotOf = (source: string): string => `Symbol.for('${keysOf(source)[0]}')`;

const dormant = (source: string, slot = slotOf(source)): string =>
  `if (!(${slot} in window)) Object.defineProperty(window, ${slot}, { configurable: true, get() {\n${source}\nreturn window[${slot}]; } });`;

function scriptsOf(source: string): Scripts {
  const installed = `window[${slotOf(source)}]`;
  // Drivers turn `undefined` into `null`, so optional arguments at the end are left off instead.
  const lean = `if (${installed}) return ${installed}(arguments, false);`;
  const install = `\n${source}\nreturn ${installed}(arguments, true);`;
  if (keysOf(source).length === 1) return { lean, full: lean + install, resident: [dormant(source)] };
  const core = readBundle('core');
  const hasCore = `window[${slotOf(core)}]`;
  return {
    lean,
    onCore: `${lean} if (${hasCore}) {${install}}`,
    full: `${lean} if (!${hasCore}) {\n${core}\n}${install}`,
    resident: [dormant(core), dormant(source)],
  };
}

/** By driver and script: whether its new documents have that script from the start. */
const residents = new WeakMap<WebDriver, Map<string, boolean>>();

/** Chromium then compiles it once for this document and all later ones, and nothing is sent. */
async function makeResident(driver: WebDriver, source: string): Promise<boolean> {
  const known = residents.get(driver) ?? new Map<string, boolean>();
  residents.set(driver, known);
  if (known.has(source)) return known.get(source)!;
  const added = await devtoolsOrFail(driver, 'Page.addScriptToEvaluateOnNewDocument', { source, runImmediately: true })
    // The driver has dismissed the alert, so the call itself would not tell of it.
    .catch((error: unknown) => (isError(error, 'UnexpectedAlertOpenError') ? Promise.reject(error) : undefined));
  known.set(source, Boolean(added));
  return Boolean(added);
}

/** Calls into a bundle's script, injecting it once per document. */
export function moduleFromScript<Functions>(
  load: () => string,
  repeatable: readonly string[] = ENGINE_REPEATABLE,
): PageModule<Functions> {
  let scripts: Scripts | undefined;
  const lastAnswers = new WeakMap<WebDriver, Omit<Answer, 'value'>>();

  /** A right guess saves a round trip, or sending the script for nothing. */
  function isLikelyPresent(driver: WebDriver): boolean {
    const [own, latest] = [lastAnswers.get(driver), lastCalls.get(driver)];
    if (!own) return false;
    // Another module has been in the page since. Without such news, what held last time is the best guess.
    return latest?.by === call ? !own.injected : latest?.documentId === own.documentId;
  }

  const likelyHasCore = (driver: WebDriver): boolean =>
    lastCalls.get(driver)?.by !== call && (lastCalls.get(driver)?.hasCore ?? false);

  async function call(driver: WebDriver, name: string, args: unknown[], isRepeat = false): Promise<unknown> {
    scripts ??= scriptsOf(load());
    let isResident = true;
    for (const source of scripts.resident) isResident &&= await makeResident(driver, source);
    while (args.length > 0 && args.at(-1) === undefined) args.pop();
    const elements: unknown[] = [];
    const plain = withoutElements(args, elements);
    const send = (script: string): Promise<Parameters<typeof unpack>[0] | null> =>
      unlessFrozen(driver, () =>
        driver.executeScript<Parameters<typeof unpack>[0] | null>(script, name, plain, ...elements),
      ).catch((error: Error) =>
        // WebKit's words for a page that has left.
        error.message.includes('before the unload event') ? null : Promise.reject(error),
      );
    const guess = isResident || isLikelyPresent(driver) ? scripts.lean : likelyHasCore(driver) && scripts.onCore;
    const first = guess ? await send(SENT_ONCE.includes(name) ? `${guess} return '';` : guess) : '';
    const packed = first || (first === null && SENT_ONCE.includes(name) ? null : await send(scripts.full));
    if (packed === null)
      throw new Error('The page gave no answer: it navigated or opened an alert while it was being read.');
    const { value, ...answer } = unpack(packed);
    lastAnswers.set(driver, answer);
    lastCalls.set(driver, { documentId: answer.documentId, by: call, hasCore: Boolean(scripts.onCore) });
    if (!answer.hasUnknownHosts || isRepeat || !repeatable.includes(name)) return value;
    await explainHosts(driver, hostsModule);
    return call(driver, name, args, true);
  }

  return new Proxy({} as PageModule<Functions>, {
    // Without this exception a module would look like a promise.
    get: (_, name: string) =>
      name === 'then' ? undefined : (driver: WebDriver, ...args: unknown[]) => call(driver, name, args),
  });
}

export function readBundle(name: string): string {
  return readFileSync(createRequire(import.meta.url).resolve(`#bundles/${name}`), 'utf8');
}

/** The functions of `src/engine/entries/<name>.ts`, or of a check's `<name>.entry.ts`. Give that module's type as `Functions`. */
export function pageModule<Functions>(name: string): PageModule<Functions> {
  return moduleFromScript(
    () => readBundle(name),
    name.startsWith('engine-') ? ENGINE_REPEATABLE : (REPEATABLE[name] ?? []),
  );
}

const hostsModule = pageModule<typeof import('../engine/entries/hosts.js')>('hosts');
