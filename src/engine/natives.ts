// The bundler points these global names here, so that a page which replaces them cannot mislead the engine.

export const isNative = (value: unknown): boolean =>
  typeof value === 'function' && Function.prototype.toString.call(value).includes('[native code]');

/** A blank frame has untouched built-ins. They are borrowed only from a page that broke its own. */
export function inBlankFrame<Taken>(take: (view: typeof globalThis) => Taken): Taken | undefined {
  const frame = document.createElementNS('http://www.w3.org/1999/xhtml', 'iframe') as HTMLIFrameElement;
  document.documentElement.append(frame);
  try {
    return take(frame.contentWindow as unknown as typeof globalThis);
  } catch {
    // In a sandbox, the frame has another origin.
    return undefined;
  } finally {
    frame.remove();
  }
}

function soundGlobals(): typeof globalThis {
  const { Map, Set, WeakMap, Promise } = globalThis;
  if ([Map, Set, WeakMap, Promise].every(isNative)) return globalThis;
  const kept = inBlankFrame((view) => ({ Map: view.Map, Set: view.Set, WeakMap: view.WeakMap }));
  return { Map, Set, WeakMap, ...kept, Promise: (async (): Promise<void> => {})().constructor } as typeof globalThis;
}

export const { Map, Set, WeakMap, Promise } = soundGlobals();
