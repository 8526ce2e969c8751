import type { WebDriver } from 'selenium-webdriver';
import type { AuditEvent } from '../audit/observers.js';
import { namePage } from '../audit/page-names.js';
import { waiversMatched } from '../audit/triage.js';
import { type Finding, IMPACTS, type TabStop } from '../model/findings.js';
import type { Fault, SavedFinding, SavedTest, Tile } from '../model/saved.js';
import { withoutCredentials } from '../settings/credentials.js';
import { shortHash } from '../settings/hash.js';
import { perSession } from '../session/session.js';
import { redactDeep } from '../settings/secrets.js';
import { settings } from '../settings/settings.js';
import { InventoryTaker } from './inventory.js';
import type { Journal } from './journal.js';

/** What an audit belongs to. */
export interface Origin {
  test?: string;
  attempt?: number;
  context?: string;
}

export const PICTURE_LIMITS = {
  perRuleInAudit: 12,
  perAudit: 40,
  perProcess: 600,
  tabOrders: 30,
  states: 200,
} as const;

/** Every stop of every page of a large site would outweigh its findings many times. */
const SAVED_STOPS = { withPicture: 500, without: 50 };

const urgency = ({ status = 'new', outcome, impact }: Finding): number =>
  (status === 'new' ? 0 : 100) + (outcome === 'failed' ? 0 : 10) + IMPACTS.indexOf(impact);

/** Known and waived findings are folded away in the report, and a picture costs more than an audit. */
const isNews = ({ status }: Finding): boolean => status !== 'known' && status !== 'waived';

/** The page is back in its usual look by now, and a picture of that would mislead. */
const isAsShown = ({ variants }: Finding): boolean => !variants || variants.includes('light');

/** Saves one process's audits, tests and faults, without secrets, as they happen. */
export class Recorder {
  private readonly savedRules = new Set<string>();
  /** By fingerprint: whether it has a picture, or may yet get one. */
  private readonly pictures = new Map<string, boolean>();
  private readonly outOfView = perSession((): { url: string; finding: Finding }[] => []);
  private readonly tabOrders = new Set<string>();
  private readonly stateImages = new Set<string>();
  private readonly inventories: InventoryTaker;

  constructor(readonly journal: Journal) {
    this.inventories = new InventoryTaker(journal);
  }

  async audit(event: AuditEvent, { test, attempt, context }: Origin = {}): Promise<void> {
    const { driver, result, rules, stepRules, check, step, partial, isPast } = event;
    const unsaved = [...new Set([...rules, ...(stepRules ?? [])])].filter(({ id }) => !this.savedRules.has(id));
    for (const { id } of unsaved) this.savedRules.add(id);
    if (unsaved.length > 0) this.journal.append({ type: 'rules', rules: unsaved });

    const { criteria: _, ...rest } = result;
    const name = namePage(result.url);
    let tiles: Tile[] | undefined;
    if (settings().screenshots && !isPast) {
      // Pictures are an aid. A page that has moved on must not cost the findings.
      await this.photograph(event).catch(() => undefined);
      tiles = await this.photographStops(driver, name.page, result.tabOrder).catch(() => undefined);
    }
    const visit = [name.page, result.browser, test, attempt, context].join('\n');
    const effort = step ? 'thumbnails' : result.tabOrder ? 'scrolling' : 'screenshots';
    const inventory = isPast ? undefined : await this.inventories.take(driver, visit, effort).catch(() => undefined);
    const around = event.around && {
      before: this.saveScreen(event.around.before),
      after: this.saveScreen(event.around.after),
    };
    const tabOrder = result.tabOrder?.slice(0, tiles?.length ? SAVED_STOPS.withPicture : SAVED_STOPS.without);
    const text = redactDeep({ ...rest, ...name, step, context, tabOrder, tabStops: result.tabOrder?.length });
    const ofStates = this.saveStates(event);
    const findings = text.findings.map((finding): SavedFinding => {
      const isPictured = this.pictures.get(finding.fingerprint) && isAsShown(finding);
      const screenshot = finding.state
        ? ofStates.get(finding.state)
        : (around?.after ?? (isPictured && finding.fingerprint));
      return screenshot ? { ...finding, screenshot } : finding;
    });
    const states = text.states?.map((state) => ({ ...state, screenshot: ofStates.get(state.id) }));
    const audit = {
      ...text,
      check,
      stepRules: stepRules?.length ? stepRules.map(({ id }) => id) : undefined,
      around,
      partial,
      test,
      findings,
      states,
      tiles,
      inventory,
      waiversMatched: waiversMatched.get(result),
    };
    this.journal.append({ type: 'audit', audit, attempt });
  }

  test({ id, error, ...test }: SavedTest): void {
    this.journal.append({ type: 'test', test: { id, ...redactDeep(test), error: error && withoutCredentials(error) } });
  }

  fault({ message, ...where }: Fault, { test, attempt }: Origin = {}): void {
    const fault = { message: withoutCredentials(message), ...redactDeep(where), test };
    this.journal.append({ type: 'fault', fault, attempt });
  }

  /** Gives the key of each state's picture. Those with findings have room when the others have none. */
  private saveStates({ result, pictures = new Map() }: AuditEvent): Map<string, string> {
    const keys = new Map<string, string>();
    for (const [id, data] of pictures) {
      const key = shortHash(data);
      const limit = PICTURE_LIMITS.states * (result.findings.some(({ state }) => state === id) ? 3 : 1);
      if (!this.stateImages.has(key)) {
        if (this.stateImages.size >= limit) continue;
        this.stateImages.add(key);
        this.journal.append({ type: 'image', key, data });
      }
      keys.set(id, key);
    }
    return keys;
  }

  private saveScreen(data: string | undefined): string | undefined {
    const key = data && shortHash(data);
    if (!key || this.stateImages.has(key)) return key;
    if (this.stateImages.size >= PICTURE_LIMITS.states * 3) return undefined;
    this.stateImages.add(key);
    this.journal.append({ type: 'image', key, data: data! });
    return key;
  }

  /** Takes the pictures that had to wait until the page could be scrolled. */
  async freePage(driver: WebDriver, url: string): Promise<void> {
    const owed = this.outOfView(driver)
      .splice(0)
      .filter((entry) => entry.url === url)
      .map(({ finding }) => finding);
    await this.takePictures(driver, owed.slice(0, PICTURE_LIMITS.perAudit), true).catch(() => undefined);
  }

  private async photograph({ driver, result: { findings, url }, isInUse }: AuditEvent): Promise<void> {
    const room = Math.min(PICTURE_LIMITS.perAudit, PICTURE_LIMITS.perProcess - this.pictures.size);
    const perRule = new Map<string, number>();
    const chosen = new Set<Finding>();
    for (const finding of findings.filter(isNews).toSorted((a, b) => urgency(a) - urgency(b))) {
      const count = perRule.get(finding.rule) ?? 0;
      if (chosen.size >= room) break;
      if (count === PICTURE_LIMITS.perRuleInAudit || this.pictures.has(finding.fingerprint)) continue;
      if (!isAsShown(finding) || finding.state) continue;
      perRule.set(finding.rule, count + 1);
      this.pictures.set(finding.fingerprint, false);
      chosen.add(finding);
    }
    const missing = await this.takePictures(driver, [...chosen], !isInUse);
    for (const finding of isInUse ? missing : []) {
      this.outOfView(driver).push({ url, finding });
      this.pictures.set(finding.fingerprint, true);
    }
  }

  /** Gives those that got none. */
  private async takePictures(driver: WebDriver, findings: Finding[], mayScroll: boolean): Promise<Finding[]> {
    if (findings.length === 0) return [];
    const { photographElements } = await import('./screenshots.js');
    const pictures = await photographElements(
      driver,
      findings.map(({ target }) => target),
      { mayScroll },
    );
    findings.forEach(({ fingerprint }, index) => {
      const data = pictures[index];
      if (data) this.journal.append({ type: 'image', key: fingerprint, data });
      this.pictures.set(fingerprint, data !== undefined);
    });
    return findings.filter((_, index) => !pictures[index]);
  }

  private async photographStops(driver: WebDriver, page: string, stops?: TabStop[]): Promise<Tile[] | undefined> {
    if (!stops?.length) return undefined;
    const key = shortHash(page, ...stops.map(({ target }) => target));
    // A trap is what the picture is for, so it has room when the others have none.
    const limit = PICTURE_LIMITS.tabOrders * (stops.some(({ trapped }) => trapped) ? 2 : 1);
    if (this.tabOrders.has(key) || this.tabOrders.size >= limit) return undefined;
    this.tabOrders.add(key);
    const { photographStops } = await import('./screenshots.js');
    return (await photographStops(driver, stops)).map(({ image: data, ...tile }) => {
      const image = shortHash(data);
      this.journal.append({ type: 'image', key: image, data });
      return { ...tile, image };
    });
  }
}
