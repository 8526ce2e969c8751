import type { WebDriver } from 'selenium-webdriver';
import * as helpers from '../helpers/index.js';
import { readerOf } from '../helpers/screen-reader.js';
import {
  type CheckSubject,
  inFrameOf,
  scopedTo,
  SUBJECT,
  targetIn,
  withAuditDefaults,
  withFieldsIn,
} from '../helpers/subject.js';
import { audit } from '../src/audit/audit.js';
import type { AuditOptions, ScopeOptions } from '../src/audit/options.js';
import type { Target } from '../src/audit/targets.js';
import { CurbcutError } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import type { RevealedFinding } from './built-in-checks.js';
import type { Context } from './context.js';
import { Region } from './region.js';

/** A symbol, so that it takes no name from users' subclasses. */
export const CONTEXT: unique symbol = Symbol('context');

/** What pages and components share: every helper, narrowed to the object's own scope. */
export abstract class PageObject extends Region {
  readonly driver: WebDriver;
  readonly [CONTEXT]: Context;

  constructor(context: Context) {
    super();
    this.driver = context.driver;
    this[CONTEXT] = context;
  }

  abstract get [SUBJECT](): CheckSubject;

  /** What the built-in checks have found so far, each with the step that revealed it. */
  builtInFindings(): readonly RevealedFinding[] {
    return this[CONTEXT].checks.findings;
  }

  audit(options?: AuditOptions): Promise<AuditResult> {
    return this.#run(audit, withAuditDefaults(this[SUBJECT], options));
  }

  assertAccessible(options?: AuditOptions): Promise<AuditResult> {
    return this.#run(helpers.assertAccessible, withAuditDefaults(this[SUBJECT], options));
  }

  checkAccessibleNames(options?: ScopeOptions): Promise<AuditResult> {
    return this.#run(helpers.checkAccessibleNames, options);
  }

  assertAccessibleNames(options?: ScopeOptions): Promise<AuditResult> {
    return this.#run(helpers.assertAccessibleNames, options);
  }

  checkColorContrast(options?: helpers.ContrastOptions): Promise<AuditResult> {
    return this.#run(helpers.checkColorContrast, options);
  }

  assertColorContrast(options?: helpers.ContrastOptions): Promise<AuditResult> {
    return this.#run(helpers.assertColorContrast, options);
  }

  validateAria(options?: ScopeOptions): Promise<AuditResult> {
    return this.#run(helpers.validateAria, options);
  }

  assertValidAria(options?: ScopeOptions): Promise<AuditResult> {
    return this.#run(helpers.assertValidAria, options);
  }

  verifyKeyboardNavigation(options?: helpers.KeyboardOptions): Promise<AuditResult> {
    return this.#run(helpers.verifyKeyboardNavigation, options);
  }

  assertKeyboardNavigation(options?: helpers.KeyboardOptions): Promise<AuditResult> {
    return this.#run(helpers.assertKeyboardNavigation, options);
  }

  checkFocusVisible(options?: ScopeOptions): Promise<AuditResult> {
    return this.#run(helpers.checkFocusVisible, options);
  }

  assertFocusVisible(options?: ScopeOptions): Promise<AuditResult> {
    return this.#run(helpers.assertFocusVisible, options);
  }

  checkSection508(options?: helpers.Section508Options): Promise<AuditResult> {
    return this.#run(helpers.checkSection508, options);
  }

  assertSection508(options?: helpers.Section508Options): Promise<AuditResult> {
    return this.#run(helpers.assertSection508, options);
  }

  checkLinks(options?: helpers.LinkOptions): Promise<AuditResult> {
    return this.#run(helpers.checkLinks, options);
  }

  assertLinks(options?: helpers.LinkOptions): Promise<AuditResult> {
    return this.#run(helpers.assertLinks, options);
  }

  checkColorClaims(options?: helpers.ColorClaimOptions): Promise<AuditResult> {
    return this.#run(helpers.checkColorClaims, options);
  }

  assertColorClaims(options?: helpers.ColorClaimOptions): Promise<AuditResult> {
    return this.#run(helpers.assertColorClaims, options);
  }

  highlight(options?: AuditOptions): Promise<AuditResult> {
    return this.#run(helpers.highlight, withAuditDefaults(this[SUBJECT], options));
  }

  checkXPath(checks: helpers.XPathCheck | helpers.XPathCheck[], options?: ScopeOptions): Promise<AuditResult> {
    return this.#run((driver, scope) => helpers.checkXPath(driver, checks, scope), options);
  }

  assertXPath(checks: helpers.XPathCheck | helpers.XPathCheck[], options?: ScopeOptions): Promise<AuditResult> {
    return this.#run((driver, scope) => helpers.assertXPath(driver, checks, scope), options);
  }

  /** In a component, a relative XPath such as `.//img/@src` starts from its root. */
  xpathValues(xpath: string): Promise<string[]> {
    return inFrameOf(this, () => helpers.xpathValues(this.driver, xpath, this[SUBJECT].root));
  }

  async verifyDialog(trigger: Target, options?: helpers.JourneyOptions): Promise<AuditResult> {
    return this.#runOn(helpers.verifyDialog, trigger, options);
  }

  async assertDialog(trigger: Target, options?: helpers.JourneyOptions): Promise<AuditResult> {
    return this.#runOn(helpers.assertDialog, trigger, options);
  }

  /** A component that is given no widget is the widget. */
  async verifyWidget(widget?: Target, options?: helpers.WidgetOptions): Promise<AuditResult> {
    return this.#runOn(helpers.verifyWidget, widget ?? this.#ownRoot(), options);
  }

  async assertWidget(widget?: Target, options?: helpers.WidgetOptions): Promise<AuditResult> {
    return this.#runOn(helpers.assertWidget, widget ?? this.#ownRoot(), options);
  }

  async checkAnnouncements(
    action: helpers.Action,
    options?: helpers.AnnouncementOptions,
  ): Promise<helpers.AnnouncementResult> {
    return this.#runOn(helpers.checkAnnouncements, action, options);
  }

  async assertAnnouncements(
    action: helpers.Action,
    options?: helpers.AnnouncementOptions,
  ): Promise<helpers.AnnouncementResult> {
    return this.#runOn(helpers.assertAnnouncements, action, options);
  }

  async verifyFormErrors(submit: helpers.Action, options?: helpers.FormErrorOptions): Promise<AuditResult> {
    return this.#runOn(helpers.verifyFormErrors, submit, withFieldsIn(this[SUBJECT], options));
  }

  async assertFormErrors(submit: helpers.Action, options?: helpers.FormErrorOptions): Promise<AuditResult> {
    return this.#runOn(helpers.assertFormErrors, submit, withFieldsIn(this[SUBJECT], options));
  }

  async verifyFieldChange(field: Target, options?: helpers.FieldChangeOptions): Promise<AuditResult> {
    return this.#runOn(helpers.verifyFieldChange, field, options);
  }

  async assertFieldChange(field: Target, options?: helpers.FieldChangeOptions): Promise<AuditResult> {
    return this.#runOn(helpers.assertFieldChange, field, options);
  }

  async verifyRouteChange(action: helpers.Action, options?: helpers.JourneyOptions): Promise<AuditResult> {
    return this.#runOn(helpers.verifyRouteChange, action, options);
  }

  async assertRouteChange(action: helpers.Action, options?: helpers.JourneyOptions): Promise<AuditResult> {
    return this.#runOn(helpers.assertRouteChange, action, options);
  }

  async verifyFocusKept(action: helpers.Action, options?: helpers.JourneyOptions): Promise<AuditResult> {
    return this.#runOn(helpers.verifyFocusKept, action, options);
  }

  async assertFocusKept(action: helpers.Action, options?: helpers.JourneyOptions): Promise<AuditResult> {
    return this.#runOn(helpers.assertFocusKept, action, options);
  }

  /** A component's reader starts inside it, and reads no further than its end. */
  screenReader(): Promise<helpers.ScreenReader> {
    return readerOf(this[SUBJECT]);
  }

  outline(options?: helpers.OutlineOptions): Promise<string> {
    return this.#run(helpers.outline, options);
  }

  checkOutline(stored: helpers.StoredOutline, options?: helpers.OutlineOptions): Promise<AuditResult> {
    return this.#run((driver, scope) => helpers.checkOutline(driver, stored, scope), options);
  }

  assertOutline(stored: helpers.StoredOutline, options?: helpers.OutlineOptions): Promise<AuditResult> {
    return this.#run((driver, scope) => helpers.assertOutline(driver, stored, scope), options);
  }

  #ownRoot(): Target {
    const { root } = this[SUBJECT];
    if (root) return root;
    throw new CurbcutError("A page must be told which widget, as in verifyWidget(page.byRole('tablist')).");
  }

  async #run<Options extends ScopeOptions, Result>(
    helper: (driver: WebDriver, options: Options) => Promise<Result>,
    options: NoInfer<Options> | undefined,
  ): Promise<Result> {
    return inFrameOf(this, async () => helper(this.driver, await scopedTo(this[SUBJECT], options ?? ({} as Options))));
  }

  #runOn<Given extends helpers.Action, Options, Result>(
    helper: (driver: WebDriver, target: NoInfer<Given> | Target, options?: Options) => Promise<Result>,
    target: Given,
    options: NoInfer<Options> | undefined,
  ): Promise<Result> {
    const run = async (): Promise<Result> => helper(this.driver, await targetIn<Given>(this[SUBJECT], target), options);
    return inFrameOf(target instanceof Region ? target : this, run);
  }
}
