// Carries a verdict on a step that unloads its page to the next document, where Node can ask for it.
import { stored } from '../store.js';

const KEY = 'curbcut.hand-over';

/** Only when there is something to tell, so that a sound page's storage is never touched. */
export function handOver(value: object): void {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(value));
  } catch {
    // A document without an origin has no storage.
  }
}

/** Takes it out of the storage. Where it can, this runs before the page's own scripts could see it. */
export function receive(): unknown[] {
  const received = stored<unknown[]>('handed-over', () => []);
  try {
    const text = sessionStorage.getItem(KEY);
    if (text === null) return received;
    sessionStorage.removeItem(KEY);
    received.push(JSON.parse(text));
  } catch {
    // As above.
  }
  return received;
}

export const takeHandedOver = <Value>(): Value[] => receive().splice(0) as Value[];
