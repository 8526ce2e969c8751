// Guards every frame, and the network where there is a socket, while Curbcut acts unasked.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import { finishesLoading, withinFrames } from '../browser/frames.js';
import { pageModule } from '../browser/page-module.js';
import type { SideEffects } from '../model/findings.js';
import { LIMITS } from '../model/limits.js';
import { guardNetwork, type NetworkGuard } from './network-guard.js';
import { perSession } from './session.js';

const page = pageModule<typeof import('../engine/entries/guard.js')>('guard');

class Guard {
  isUp = false;
  traces: SideEffects[] = [];
  /** The frames that lead to each guarded document, outer ones first. */
  private documents: WebElement[][] = [];
  /** How many of them were guarded before any work began. */
  private firstCount = 0;
  private network: NetworkGuard | undefined;
  /** From the top to the frame that the driver is in. */
  private way: number[] = [];

  constructor(private readonly driver: WebDriver) {}

  private async fromTop(work: () => Promise<void>): Promise<void> {
    if (this.way.length === 0) return work();
    await this.driver.switchTo().defaultContent();
    try {
      await work();
    } finally {
      for (const index of this.way) await this.driver.switchTo().frame(index);
    }
  }

  private async raiseHere(frames: WebElement[], withLoading: boolean): Promise<void> {
    const { driver } = this;
    for (const { element, mayBeLoading } of await page.raise(driver, withLoading)) {
      if (this.documents.length > LIMITS.frames) return;
      try {
        if (mayBeLoading && !(await finishesLoading(driver, element))) continue;
        this.documents.push([...frames, element]);
        await withinFrames(driver, [element], () => this.raiseHere([...frames, element], withLoading));
      } catch {
        // The frame has gone, or cannot be entered. What it sends is still refused at the network.
      }
    }
  }

  async raise(): Promise<void> {
    this.isUp = true;
    this.documents = [[]];
    this.way = [];
    this.way = (await page.wayFromTop(this.driver)) ?? [];
    await this.reachNewFrames();
    this.firstCount = this.documents.length;
    // Last, since the network asks the documents about each write.
    this.network = await guardNetwork(this.driver);
  }

  reachNewFrames(withLoading = false): Promise<void> {
    return this.fromTop(() => this.raiseHere([], withLoading));
  }

  /** Never throws: a document that has gone needs nothing put back, and must not keep the others from it. */
  async lower(): Promise<void> {
    const { driver, network } = this;
    Object.assign(this, { isUp: false, network: undefined });
    const blocked = (await network?.lower()) ?? [];
    this.traces.push({ blocked, notUndone: [] });
    await this.fromTop(async () => {
      // Frames share storage, and one that was guarded late would put back what our presses had written by then.
      const [first, late] = [this.documents.slice(0, this.firstCount), this.documents.slice(this.firstCount)];
      for (const frames of [...late.reverse(), ...first]) {
        const traces = await withinFrames(driver, frames, () => page.lower(driver)).catch(() => undefined);
        if (traces) this.traces.push(traces);
      }
    }).catch(() => undefined);
  }
}

const guardOf = perSession(({ driver }) => new Guard(driver));

/** While `work` runs, nothing that it causes can write or leave, in any frame. The page's own work goes on. */
export async function guarded<Result>(driver: WebDriver, work: () => Promise<Result>): Promise<Result> {
  const guard = guardOf(driver);
  if (guard.isUp) {
    await guard.reachNewFrames();
    return work();
  }
  guard.traces = [];
  try {
    await guard.raise();
    return await work();
  } finally {
    await guard.lower();
  }
}

/**
 * Also guards the frames that may still be loading. Call it once the page has been read: a driver stops a load that it
 * has waited for in vain, and an audit would take the stump for the frame.
 */
export async function guardLoadingFrames(driver: WebDriver): Promise<void> {
  if (guardOf(driver).isUp) await guardOf(driver).reachNewFrames(true);
}

/** For loading the page again in the middle of guarded work. A page that starts must reach its server. */
export async function unguarded(driver: WebDriver, work: () => Promise<void>): Promise<void> {
  const guard = guardOf(driver);
  if (!guard.isUp) return work();
  await guard.lower();
  // The page is thrown away.
  for (const traces of guard.traces) traces.notUndone = [];
  try {
    await work();
  } finally {
    await guard.raise();
  }
}

export const sideEffectsHere = (driver: WebDriver): Promise<SideEffects> => page.takeTraces(driver);

/** What the last guard stopped, and what could not be put back. */
export const takeSideEffects = (driver: WebDriver): SideEffects[] => guardOf(driver).traces.splice(0);
