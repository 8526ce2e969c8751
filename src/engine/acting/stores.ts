// Cookies, web storage and databases under the guard.
import type { Patches } from './patches.js';

/** A cookie's lifetime and path cannot be read back, and neither can a database in time, so these writes never happen. */
export function guardStores(patches: Patches, blocks: (what: string) => boolean): void {
  const cookie = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie');
  const blocksCookie = (name: unknown): boolean => blocks(`The cookie "${String(name).split('=')[0]!.trim()}"`);
  patches.define(Document.prototype, 'cookie', {
    ...cookie,
    set(this: Document, text: string) {
      if (!blocksCookie(text)) cookie?.set?.call(this, text);
    },
  });
  for (const method of 'cookieStore' in window ? (['set', 'delete'] as const) : []) {
    patches.replace(cookieStore, method, (original) => (...args: [string | { name: string }]) => {
      const name = typeof args[0] === 'string' ? args[0] : args[0]?.name;
      return blocksCookie(name) ? Promise.resolve() : Reflect.apply(original, cookieStore, args);
    });
  }
  guardDatabases(patches, blocks);
}

function guardDatabases(patches: Patches, blocks: (what: string) => boolean): void {
  const aborting =
    <Owner>(storeOf: (owner: Owner) => IDBObjectStore) =>
    (original: (...args: never[]) => unknown) =>
      function (this: Owner, ...args: unknown[]): unknown {
        const request: unknown = Reflect.apply(original, this, args);
        const { transaction, name } = storeOf(this);
        if (transaction.mode === 'readwrite' && blocks(`A change to the database store "${name}"`)) transaction.abort();
        return request;
      };
  const storeUnder = ({ source }: IDBCursor): IDBObjectStore =>
    source instanceof IDBIndex ? source.objectStore : source;
  for (const method of ['put', 'add', 'delete', 'clear'] as const)
    patches.replace(
      IDBObjectStore.prototype,
      method,
      aborting((store: IDBObjectStore) => store),
    );
  for (const method of ['update', 'delete'] as const)
    patches.replace(IDBCursor.prototype, method, aborting(storeUnder));
  patches.replace(
    IDBFactory.prototype,
    'deleteDatabase',
    (original) =>
      function (this: IDBFactory, name: string): unknown {
        // The page still needs a request that ends.
        return original.call(this, blocks(`Deleting the database "${name}"`) ? 'curbcut: no such database' : name);
      },
  );
  if (!('CacheStorage' in window)) return;
  const skipping = (original: (...args: never[]) => unknown) =>
    function (this: unknown, ...args: unknown[]): unknown {
      return blocks('A change to the cache storage') ? Promise.resolve(false) : Reflect.apply(original, this, args);
    };
  for (const method of ['put', 'add', 'addAll', 'delete'] as const) patches.replace(Cache.prototype, method, skipping);
  patches.replace(CacheStorage.prototype, 'delete', skipping);
}

/** A document without an origin has none, and throws when asked. */
function storages(): Storage[] {
  try {
    return [localStorage, sessionStorage];
  } catch {
    return [];
  }
}

/**
 * Under the guard a page reads back what it wrote, so writes happen and are taken back at the end. Afterwards there is
 * no end to wait for, and they are refused. What the page writes of its own accord stays.
 */
export function markStorage(patches: Patches, isOurs: () => boolean, how: 'restore' | 'refuse'): void {
  const kept = new Map(
    (how === 'restore' ? storages() : []).map((storage) => [storage, new Map<string, string>(Object.entries(storage))]),
  );
  for (const method of ['setItem', 'removeItem', 'clear'] as const) {
    patches.replace(
      Storage.prototype,
      method,
      (original) =>
        function (this: Storage, ...args: unknown[]): void {
          if (how === 'refuse' && isOurs()) return;
          Reflect.apply(original, this, args);
          const [items, key] = [isOurs() ? undefined : kept.get(this), String(args[0])];
          if (method === 'clear') items?.clear();
          else if (method === 'removeItem') items?.delete(key);
          else items?.set(key, String(args[1]));
        },
    );
  }
  patches.onUndo(() => {
    for (const [storage, items] of kept) {
      for (const key of Object.keys(storage)) if (!items.has(key)) storage.removeItem(key);
      for (const [key, value] of items) if (storage.getItem(key) !== value) storage.setItem(key, value);
    }
  });
}
