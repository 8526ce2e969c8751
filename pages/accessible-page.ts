import type { WebDriver } from 'selenium-webdriver';
import { type CheckSubject, SUBJECT } from '../helpers/subject.js';
import { assertValidHtml, validateHtml, type ValidateHtmlOptions } from '../helpers/validate-html.js';
import { currentTest } from '../src/audit/test-session.js';
import { mayCloseWindow } from '../src/browser/alerts.js';
import { findOne } from '../src/session/input/finding.js';
import { keyLabel, pressKeys } from '../src/browser/keys.js';
import { navigate } from '../src/session/navigate.js';
import { perform } from '../src/session/perform.js';
import { patiently, type Step } from '../src/session/step.js';
import { CurbcutError, messageOf } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { isCertificateError, untrusted } from '../src/settings/site.js';
import { type ActionOptions, checkActionOptions } from './action-options.js';
import { createContext } from './context.js';
import { Locator } from './locator.js';
import { optionInForce, type PageOptions } from './options.js';
import { CONTEXT, PageObject } from './page-object.js';
import { type Path, showText, WHOLE_PAGE } from './queries.js';
import { DESCEND } from './region.js';
import { stepOf } from './steps.js';
import { answerAlert, awaitAddress, visitPopup } from './windows.js';

/** A path is appended to the base, so that a site under a prefix keeps it. */
function addressOf(path: string, baseUrl: string | undefined): string {
  if (/^(?:https?|file|data|about):/i.test(path)) return path;
  if (!baseUrl || !/^(?:https?|file):/i.test(baseUrl) || !URL.canParse(baseUrl)) {
    throw new CurbcutError(
      `"${path}" is not a full URL, so it needs a base such as http://localhost:3000. Set baseUrl in the config file or CURBCUT_BASE_URL.`,
    );
  }
  const base = new URL(baseUrl);
  if (!base.pathname.endsWith('/')) base.pathname += '/';
  return new URL(`./${path.replace(/^\/+/, '')}`, base).href;
}

/** A page object that audits its page after `open()` and after each action that changes it. */
export class AccessiblePage extends PageObject {
  /** What `open()` loads: a full address, or a path under `baseUrl`. */
  declare path?: string;

  constructor(driver: WebDriver, options: PageOptions = {}) {
    super(createContext(driver, options));
  }

  [DESCEND](extend: (path: Path) => Path): Locator {
    return new Locator(this[CONTEXT], extend(WHOLE_PAGE));
  }

  get [SUBJECT](): CheckSubject {
    return { driver: this.driver, defaults: this[CONTEXT].options.audit };
  }

  async open(path: string | undefined = this.path): Promise<this> {
    if (typeof path !== 'string')
      throw new CurbcutError(`${this.constructor.name} has nothing to open. Give it a path, or pass one to open().`);
    const { options, checks } = this[CONTEXT];
    const address = addressOf(path, optionInForce(options, 'baseUrl'));
    const shown = (text: string): string => text.replace(/\/\/[^/]*@/, '//');
    const step = stepOf(this[CONTEXT], `open ${shown(path)}`);
    const load = async (): Promise<void> => {
      await checks.begin(step, 'loads');
      await navigate(this.driver, address, optionInForce(options, 'baseUrl')).catch((error: unknown) => {
        const reason = isCertificateError(error) ? `${untrusted()}.` : messageOf(error).split('\n')[0]!;
        throw new CurbcutError(`Cannot open ${shown(address)}: ${shown(reason)}`);
      });
    };
    await perform(step, load, { waitsFor: ['ready'], judge: checks });
    return this;
  }

  /** Markup is valid or not as a whole document, so components do not have this. */
  validateHtml(options?: ValidateHtmlOptions): Promise<AuditResult> {
    return validateHtml(this.driver, options);
  }

  assertValidHtml(options?: ValidateHtmlOptions): Promise<AuditResult> {
    return assertValidHtml(this.driver, options);
  }

  /** Presses one key, such as `Escape`, wherever focus is. */
  async press(key: string): Promise<void> {
    const { options, checks } = this[CONTEXT];
    const step = stepOf(this[CONTEXT], `press ${keyLabel(key)}`);
    const press = async (): Promise<void> => {
      // The look waits for a page that is on its way, and notes whether the key asks for another.
      await patiently(step, () => findOne(step, [{ by: 'first', selector: ':root' }], { need: 'present', acts: true }));
      await checks.catchUp(step.name);
      await checks.begin(step);
      await mayCloseWindow(pressKeys(this.driver, [key]));
      if (optionInForce(options, 'input') === 'keyboard') currentTest()?.keyPresses(step.name, 1);
    };
    await perform(step, press, { judge: checks });
  }

  /**
   * Waits until the browser is at an address: a path or full address as for `open()`, or a pattern.
   * The query and the fragment count only if the text has one.
   */
  async waitForUrl(expected: string | RegExp, options: ActionOptions = {}): Promise<void> {
    if (typeof expected !== 'string' && !(expected instanceof RegExp))
      throw new CurbcutError(`waitForUrl() takes text or a regular expression, but got ${String(expected)}.`);
    const step = this.#step(`reach the address ${showText(expected)}`, options);
    const baseUrl = optionInForce(this[CONTEXT].options, 'baseUrl');
    await awaitAddress(this[CONTEXT], step, (address) => {
      if (expected instanceof RegExp) return address.search(expected) >= 0;
      const [now, wanted] = [new URL(address), new URL(baseUrl ? addressOf(expected, baseUrl) : expected, address)];
      const parts = ['origin', 'pathname', 'search', 'hash'] as const;
      return parts.every((part) => wanted[part] === '' || wanted[part] === now[part]);
    });
  }

  /** Waits for the browser's own alert, confirm or prompt, and presses OK. Gives its message. */
  async acceptAlert(options: ActionOptions & { text?: string } = {}): Promise<string> {
    const step = this.#step('accept the alert', options, 'text');
    return answerAlert(this[CONTEXT], step, options.text ?? true);
  }

  /** As `acceptAlert`, with Cancel. */
  async dismissAlert(options: ActionOptions = {}): Promise<string> {
    return answerAlert(this[CONTEXT], this.#step('dismiss the alert', options));
  }

  /** Clicks `opener`, or calls it, and runs `work` in the window or tab that opens. Then it closes that and comes back. */
  async inPopup<Result>(
    opener: Locator | (() => Promise<unknown>),
    work: () => Promise<Result>,
    options: ActionOptions = {},
  ): Promise<Result> {
    if (!(opener instanceof Locator || typeof opener === 'function') || typeof work !== 'function')
      throw new CurbcutError(
        'inPopup() takes what opens the window and what to do in it: inPopup(link, async () => { … }).',
      );
    const step = this.#step(opener instanceof Locator ? `open the popup of ${opener}` : 'open the popup', options);
    return visitPopup(this[CONTEXT], step, opener instanceof Locator ? () => opener.click() : opener, work);
  }

  #step(name: string, options: ActionOptions, ...otherOptions: string[]): Step {
    checkActionOptions(options, ...otherOptions, 'timeout');
    return stepOf(this[CONTEXT], name, options.timeout);
  }
}
