import { isErrorPage } from '../error-page.js';

/** Empties the current origin's web storage. A page without an origin has none, and throws when asked. */
export function clearStorage(): void {
  try {
    localStorage.clear();
    sessionStorage.clear();
  } catch {
    // Nothing was stored.
  }
}

type Entries = string[][];

export interface Stored {
  address: string;
  local: Entries;
  session: Entries;
}

const entriesOf = (storage: Storage): Entries =>
  Array.from({ length: storage.length }, (_, index) => storage.key(index)!).map((key) => [key, storage.getItem(key)!]);

/** Nothing on a page that belongs to no site. */
export function readStorage(): Stored | undefined {
  if (!/^https?:$/.test(location.protocol) || isErrorPage()) return undefined;
  return { address: location.href, local: entriesOf(localStorage), session: entriesOf(sessionStorage) };
}

export function writeStorage(local: Entries, session: Entries): void {
  for (const [key, value] of local) localStorage.setItem(key!, value!);
  for (const [key, value] of session) sessionStorage.setItem(key!, value!);
}

export const landing = (): { pathname: string; asksForPassword: boolean } => ({
  pathname: location.pathname,
  asksForPassword: document.querySelector('input[type=password i]:not([autocomplete~=new-password i])') !== null,
});
