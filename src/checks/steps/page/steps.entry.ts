// All that Node asks between two steps, in one round trip: what came of the last, how the page stands, and to record the next.
import { hasUncheckedChanges, watchPage } from '../../../engine/acting/changes.js';
import { earliestAtWork } from '../../../engine/acting/progress.js';
import { isStarting, mayBeStarting } from '../../../engine/acting/ready.js';
import { endingAnimations, isAwaited, isWorking, rest } from '../../../engine/acting/rest.js';
import { tasks } from '../../../engine/acting/tasks.js';
import { track } from '../../../engine/acting/tracking.js';
import { delay, listenersRun, now } from '../../../engine/acting/wait.js';
import { WAITS } from '../../../engine/acting/waits.js';
import { read } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import type { Scope } from '../../../engine/dom/scope.js';
import { isBrowsersOwn, isErrorPage } from '../../../engine/error-page.js';
import { isBlank } from '../../../engine/locate/departure.js';
import { type Scene, sceneOf } from '../../../engine/locate/scene.js';
import { handOver, takeHandedOver } from '../../../engine/recorder/hand-over.js';
import { stored } from '../../../engine/store.js';
import { narration } from '../../../reader/page/narration.js';
import { awaitAnnouncement, neverAnnounced } from './unannounced.js';
import { Step, type StepVerdict } from './step.js';

export interface Request {
  /**
   * `never` waits for nothing of the page's. `if suspect` waits a short while where the step would be blamed, and
   * `to the end` for all that the step began.
   */
  waits: 'never' | 'if suspect' | 'to the end';
  /** The test is about to leave the document, and nobody will ask again. */
  isLast?: boolean;
  /** The steps are being saved, with what a screen reader would say of each. */
  narrates?: boolean;
  /** An action follows. Without `records` its step only gets a number. */
  next?: { id: number; element?: Element; records?: { scope: Scope; seeks: boolean }; needsScene?: boolean };
}

export interface Judged {
  id: number;
  url: string;
  title: string;
  verdicts: StepVerdict[];
  /** It had not come to rest when the next began, so its verdicts are only suspicions. */
  wasCutShort?: boolean;
}

export interface Look {
  documentId: number;
  url: string;
  title: string;
  /** There is nothing of the site's to audit. */
  isBlank: boolean;
  failedToLoad: boolean;
  /** Since its last built-in check. */
  changed: boolean;
  /** Nothing is on its way across the screen. */
  isStill: boolean;
  /** The earliest step whose work may still change the page. */
  atWork?: number;
  /** Another look may have more to tell. */
  isBusy: boolean;
  /** It is plainly unfinished, or has at least not been found ready. */
  isStarting: boolean;
  mayBeStarting: boolean;
  judged: Judged[];
  /** By a screen reader, since the last look. */
  said?: string[];
  scene?: Scene;
}

interface Following {
  step?: Step;
  /** The verdicts on it that Node has had. */
  told: Set<string>;
}

const following = (): Following => stored<Following>('steps', () => ({ told: new Set() }));
const place = (): Pick<Judged, 'url' | 'title'> => ({ url: location.href, title: read(document, 'title') });
const blames = (verdicts: StepVerdict[]): boolean => verdicts.some(({ verdict }) => verdict.outcome === 'failed');
/** A timer that is further off is not worth asking again for. */
const SOON = { ...WAITS.remedy, timers: 5000 };

async function outlast(step: Step, patience: typeof WAITS.rest): Promise<void> {
  for (const deadline = now() + patience.limit; step.isAtWork(patience) && now() < deadline;) await delay(20);
}

async function collect({ waits, next, isLast }: Request): Promise<Judged[]> {
  const { step, told } = following();
  if (!step) return [];
  if (waits === 'to the end' && tasks().tracking === 'early') await outlast(step, WAITS.rest);
  let verdicts = await step.verdicts();
  if (waits !== 'never' && step.isAtWork() && (waits === 'to the end' ? verdicts.length > 0 : blames(verdicts))) {
    await outlast(step, waits === 'to the end' ? WAITS.remedy : WAITS.rest);
    verdicts = await step.verdicts();
  }
  const wasCutShort = step.isAtWork();
  if (wasCutShort && !next && !isLast && waits !== 'to the end') return [];
  const fresh = verdicts.filter(({ rule, subject, verdict }) => {
    const key = `${rule} ${verdict.key} ${subject.target}`;
    return !told.has(key) && told.add(key);
  });
  const judged = { id: step.recording.id, ...place(), verdicts: fresh };
  if (wasCutShort && next) awaitAnnouncement(judged);
  return fresh.length > 0 ? [{ ...judged, wasCutShort }] : [];
}

function begin({ id, element, records }: NonNullable<Request['next']>, page: Page): void {
  const state = following();
  state.step?.stop();
  tasks().step = { id, since: now() };
  const onLeave = (verdicts: StepVerdict[]): void =>
    void (verdicts.length > 0 && handOver({ id, ...place(), verdicts }));
  state.step =
    records && listenersRun() ? new Step(id, page, records.scope, element, records.seeks, onLeave) : undefined;
  state.told = new Set();
  tasks().endRecording = () => state.step?.stop();
}

/** Ends the step without verdicts. */
export function forget(): void {
  following().step?.stop();
  following().step = undefined;
}

const EMPTY = {
  isBlank: true,
  failedToLoad: false,
  changed: false,
  isStill: true,
  isBusy: false,
  isStarting: false,
  mayBeStarting: false,
  judged: [],
};

export async function look(request: Request): Promise<Look> {
  const { next } = request;
  // `document.open()` leaves it so, until the page writes.
  if (!read(document, 'documentElement')) return { ...EMPTY, documentId: performance.timeOrigin, ...place() };
  track();
  if (isWorking(WAITS.blink)) await rest(WAITS.blink);
  const judged = [
    ...takeHandedOver<Judged>(),
    ...(await collect(request)),
    ...(await neverAnnounced(request.waits === 'to the end')),
  ];
  const page = new Page();
  watchPage(page);
  const atWork = earliestAtWork(page);
  const isExpecting = [...tasks().pending].some((task) => isAwaited(task, SOON));
  const seen = {
    documentId: performance.timeOrigin,
    ...place(),
    isBlank: isBlank() || isBrowsersOwn(),
    failedToLoad: isErrorPage(),
    changed: hasUncheckedChanges(),
    isStill: !isWorking(WAITS.glance) && endingAnimations(page.roots, WAITS.glance.animations).length === 0,
    atWork,
    isBusy: atWork !== undefined || isExpecting || (following().step?.isAtWork() ?? false),
    isStarting: isStarting(page),
    mayBeStarting: mayBeStarting(),
    judged,
    said: request.narrates && !isBlank() && !isBrowsersOwn() ? narration().take(page) : undefined,
    scene: next?.needsScene ? sceneOf(next.element, page) : undefined,
  };
  if (next) begin(next, page);
  else if (request.isLast) following().step?.stop();
  if (next && request.narrates) narration().beginStep(page, following().step?.recording.listener);
  return seen;
}
