// The bundler points these global names here, so that a page which replaces them cannot mislead the engine.

const isNative = (value: unknown): boolean =>
  typeof value === 'function' && Function.prototype.toString.call(value).includes('[native code]');

/** A blank frame has untouched built-ins. It is borrowed only from a page that broke its own. */
function soundGlobals(): typeof globalThis {
  const { Map, Set, WeakMap, Promise } = globalThis;
  if ([Map, Set, WeakMap, Promise].every(isNative)) return globalThis;
  const frame = document.createElementNS('http://www.w3.org/1999/xhtml', 'iframe') as HTMLIFrameElement;
  document.documentElement.append(frame);
  const borrowed = frame.contentWindow as unknown as typeof globalThis;
  const kept = { Map: borrowed.Map, Set: borrowed.Set, WeakMap: borrowed.WeakMap };
  frame.remove();
  return { ...kept, Promise: (async (): Promise<void> => {})().constructor } as typeof globalThis;
}

export const { Map, Set, WeakMap, Promise } = soundGlobals();
