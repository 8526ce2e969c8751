import { stored } from '../store.js';

interface ListenerRecord {
  /** It was begun before the page's own scripts ran. */
  isComplete: boolean;
  byTarget: WeakMap<EventTarget, { type: string; listener: unknown; capture: boolean; signal?: AbortSignal }[]>;
}

/** The page's event listeners, as `entries/early-record.ts` saw them added. */
export const listenerRecord = (): ListenerRecord =>
  stored('listener-record', () => ({ isComplete: false, byTarget: new WeakMap() }));
