// Finds what a list of queries stands for, through frames, and never on a page that is being left.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { Departure } from '../../engine/locate/departure.js';
import type { Lookup, Request } from '../../engine/locate/lookup.js';
import type { Match as PageMatch, Reading as PageReading } from '../../engine/locate/match.js';
import type { Query } from '../../engine/locate/query.js';
import { browserName } from '../../browser/devtools.js';
import { withinFrames } from '../../browser/frames.js';
import { pageModule, type Remote } from '../../browser/page-module.js';
import { acceptsScripts } from '../../browser/alerts.js';
import { acrossNavigation, NotYet } from '../../browser/errors.js';
import { whenReady } from '../ready.js';
import { perSession } from '../session.js';
import { type Step, stepFailure } from '../step.js';
import { until } from '../../browser/until.js';

export const finder = pageModule<typeof import('../../engine/entries/locate.js')>('locate');

export type Queries = readonly Query<WebElement>[];
export type Match = Remote<PageMatch>;
export type Reading = Remote<PageReading>;

/** The frames that lead to an element, and the queries that found them. */
export interface Place {
  frames: WebElement[];
  lead: Queries;
}

export type Found = Remote<Lookup> & Place;

interface Whereabouts {
  /** The queries that led to the frame which the driver has been taken into. */
  lead: Queries;
  /** How many frames it is still to leave, because an alert was open. */
  framesOwed: number;
  /** The document of the last action. */
  actedOn?: number;
}

const whereabouts = perSession((): Whereabouts => ({ lead: [], framesOwed: 0 }));

/** Chromium's driver holds each command back while a page is on its way, so it needs time only to notice that. */
const NOTICE_WAIT = 300;

async function waitsForPages(driver: WebDriver): Promise<boolean> {
  const strategy = (await driver.getCapabilities()).getPageLoadStrategy();
  return /^(?:chrome|edge)$/.test(await browserName(driver)) && strategy !== 'none';
}

/** Waits for the page that the last action asked for. A download, or an answer without content, brings none. */
export async function awaitNextPage({ driver, timeout }: Step, departure?: Departure): Promise<void> {
  const read = (): Promise<Departure | undefined> => acrossNavigation(() => finder.departure(driver));
  const first = departure ?? (await read());
  if (!first) return;
  const patience = (await waitsForPages(driver)) ? NOTICE_WAIT : timeout;
  await until(read, (now) => !now, patience);
  await acrossNavigation(() => finder.forgetDeparture(driver));
}

async function lookUpHere(step: Step, queries: Queries, request: Request): Promise<Found> {
  const { driver } = step;
  const look = async (): Promise<Remote<Lookup>> => {
    const first = await finder.lookUp(driver, [...queries], request);
    if (!first.departure) return first;
    await awaitNextPage(step, first.departure);
    const second = await finder.lookUp(driver, [...queries], request);
    if (second.departure) throw new NotYet('the page kept navigating.');
    return second;
  };
  const found = await until(look, ({ isOld }) => !isOld, step.timeout);
  if (found.isOld) await finder.forgetSending(driver);
  if (!found.onward) return { ...found, frames: [], lead: [] };
  const { frame, used } = found.onward;
  const inner = await withinFrames(driver, [frame], async () => {
    const within = await lookUpHere(step, queries.slice(used), request);
    if (within.changed) await finder.takeChanges(driver);
    return within;
  });
  // An audit starts at the top, and so must hear of a change below.
  if (inner.changed) await finder.noteChange(driver);
  return {
    ...inner,
    documentId: found.documentId,
    changed: found.changed || inner.changed,
    frames: [frame, ...inner.frames],
    lead: [...queries.slice(0, used), ...inner.lead],
  };
}

export async function leaveOwedFrames(driver: WebDriver): Promise<void> {
  for (const state = whereabouts(driver); state.framesOwed > 0; state.framesOwed--)
    await driver.switchTo().parentFrame();
}

/** One look, without waiting for the element. */
export async function lookUp(step: Step, queries: Queries, request: Request): Promise<Found> {
  const { driver } = step;
  const state = whereabouts(driver);
  await leaveOwedFrames(driver);
  const isLed = JSON.stringify(queries.slice(0, state.lead.length)) === JSON.stringify(state.lead);
  const own = isLed ? queries.slice(state.lead.length) : queries;
  const found = await lookUpHere(step, own, request);
  if (found.isInvalid) throw stepFailure(step, `: ${found.problem}`);
  if (request.acts) state.actedOn = found.documentId;
  return found;
}

/** A count does not wait for its elements, so a page that an action has loaded must first have drawn them. */
export async function findAll(step: Step, queries: Queries): Promise<Found> {
  const state = whereabouts(step.driver);
  const found = await lookUp(step, queries, { need: 'all' });
  if (state.actedOn === undefined || state.actedOn === found.documentId) return found;
  state.actedOn = undefined;
  await whenReady(step.driver);
  return lookUp(step, queries, { need: 'all' });
}

/** As `lookUp`, for exactly one element. Where there is none it throws `NotYet`. */
export async function findOne(step: Step, queries: Queries, request: Request): Promise<Found & { match: Match }> {
  const found = await lookUp(step, queries, request);
  if (!found.match) throw new NotYet(found.problem);
  return { ...found, match: found.match };
}

export const alone = (element: WebElement): Queries => [{ by: 'element', element }];

/** Runs `work` in an element's frame. There, queries that lead into the frame start from its document. */
export async function inPlace<Result>(
  driver: WebDriver,
  { frames, lead }: Place,
  work: () => Promise<Result>,
): Promise<Result> {
  if (frames.length === 0) return work();
  const state = whereabouts(driver);
  const before = state.lead;
  let entered = 0;
  try {
    for (const frame of frames) {
      await driver.switchTo().frame(frame);
      entered++;
    }
    state.lead = [...before, ...lead];
    return await work();
  } finally {
    state.lead = before;
    state.framesOwed += entered;
    // Leaving a frame would dismiss an alert.
    if (await acceptsScripts(driver)) await leaveOwedFrames(driver);
  }
}
