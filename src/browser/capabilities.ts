import type { Binaries, BrowserKind, RawCapabilities } from './kinds/kind.js';
import { isRecord, type LaunchOptions, proxyCapability } from './launch-options.js';

/** Objects merge and lists join, so that a user's `goog:chromeOptions` adds to ours. */
function merge(ours: unknown, theirs: unknown): unknown {
  if (Array.isArray(ours) && Array.isArray(theirs)) return [...ours, ...theirs];
  if (!isRecord(ours) || !isRecord(theirs)) return theirs;
  const merged = Object.entries(theirs).map(([key, value]) => [key, merge(ours[key], value)]);
  return { ...ours, ...Object.fromEntries(merged) };
}

export function capabilitiesFor(kind: BrowserKind, options: LaunchOptions, binaries: Binaries): RawCapabilities {
  const ours = {
    ...kind.capabilities(options, binaries),
    ...(options.proxy && { proxy: proxyCapability(options.proxy) }),
  };
  return merge(ours, options.capabilities ?? {}) as RawCapabilities;
}
