import { createRequire } from 'node:module';
import type { z } from 'zod';

const require = createRequire(import.meta.url);

/** Runs `create` at the first call only. */
export function once<Value>(create: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => (made ??= { value: create() }).value;
}

// zod keeps two globals, which Mocha's --check-leaks would blame on a test unless they are hidden.
for (const name of ['__zod_globalConfig', '__zod_globalRegistry'].filter((one) => !(one in globalThis)))
  Object.defineProperty(globalThis, name, { writable: true, configurable: true });

// Loaded on demand and synchronously: a suite without a config file pays for none of them.
export const zod: () => typeof z = once(() => (require('zod') as typeof import('zod')).z);
export const yaml = once(() => require('yaml') as typeof import('yaml'));
export const picomatch = once(() => require('picomatch') as typeof import('picomatch'));
export const packageVersion = once(() => (require('#package') as { version: string }).version);
