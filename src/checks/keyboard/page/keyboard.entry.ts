import { session, startSession } from '../../../engine/acting/session.js';
import type { Scope } from '../../../engine/dom/scope.js';
import { promisedOrder } from '../../../engine/dom/tab-order.js';
import { type Approach, standBefore, standOn } from '../../focus/page/arrival.js';
import { awaitListeners } from './listeners.js';
import { type LegPlan, type LegStart, type Progress, Recorder } from './recorder.js';

export { escapeCloses, exitsOf, focusStop, helpText, prepareKey, finishKey, settle, watchEscape } from './exits.js';
export { endSession as end } from '../../../engine/acting/session.js';
export { describeStops, locate, offOrderStops, reactingStops, stopAfter, subjectOf, viewportOrigin } from './stops.js';
export { judgeContextChanges } from './context-change.js';
export { judgeOrder } from './focus-order.js';
export { lostStops } from './lost-stops.js';
export { judgeReach } from './reach.js';
export { judgeShortcuts } from './shortcuts.js';
export { judgeSkipLink, prepareSkipLink, skipLinksAmong, skipWasScripted } from './skip-link.js';

let recorder: Recorder;

export interface Opening {
  /** The user is in a modal dialog, so the walk starts there. */
  inModal: boolean;
  hasEdges: boolean;
  /** How many tab stops the markup has at the start. */
  promised: number;
  /** The ids of the audited frames. */
  frames: number[];
}

export function start(scope: Scope, frames: Element[], withEdges: boolean, recorded: boolean): Opening {
  const current = startSession(scope, frames, withEdges);
  if (recorded) recorder = new Recorder(current);
  awaitListeners();
  return {
    inModal: current.modal !== undefined,
    hasEdges: current.edges.length > 0,
    promised: promisedOrder(current.page).length,
    frames: frames.map((frame) => current.idOf(frame)),
  };
}

export const advance = (plan: LegPlan, from?: LegStart): Promise<Progress> => recorder.advance(plan, from);

export const release = (): void => session().jumpTo(undefined);

/** Gets ready for one real Tab towards a stop. False when there is no place to start from. */
export async function approach(way: Approach): Promise<boolean> {
  const isReady = await standBefore(way);
  if (isReady) recorder.passNext();
  return isReady;
}

/** The same for a Tab away from a stop. */
export function depart(id: number): boolean {
  const isReady = standOn(id);
  if (isReady) recorder.passNext();
  return isReady;
}

export { coverOnArrival } from '../../focus/page/covers.js';
export { endPoses, poseArrived, poseFocused, poseLeft, poseResting } from '../../focus/page/pose.js';
export { surveyFocus } from '../../focus/page/survey.js';
export { afterTab, goToPopupEnd } from './hidden-stops.js';
