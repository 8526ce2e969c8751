import { isRecord } from '../settings/validation.js';
import { KINDS } from './kinds/index.js';
import type { Binaries, BrowserKind, RawCapabilities } from './kinds/kind.js';
import { type LaunchOptions, proxyCapability } from './launch-options.js';

/** Objects merge and lists join, so that a user's `goog:chromeOptions` adds to ours. */
function merge(ours: unknown, theirs: unknown): unknown {
  if (Array.isArray(ours) && Array.isArray(theirs)) return [...ours, ...theirs];
  if (!isRecord(ours) || !isRecord(theirs)) return theirs;
  const merged = Object.entries(theirs).map(([key, value]) => [key, merge(ours[key], value)]);
  return { ...ours, ...Object.fromEntries(merged) };
}

const STANDARD = new Set(
  'acceptInsecureCerts browserName browserVersion pageLoadStrategy platformName proxy setWindowRect strictFileInteractability timeouts unhandledPromptBehavior userAgent webSocketUrl'.split(
    ' ',
  ),
);

/** Selenium drops these without a word. Only names are told, since values may be secrets. */
export function warnOfDropped({ capabilities = {} }: LaunchOptions): void {
  const dropped = Object.keys(capabilities).filter((name) => !STANDARD.has(name) && !name.includes(':'));
  if (dropped.length === 0) return;
  process.emitWarning(
    `WebDriver ignores capabilities that are not standard and have no vendor prefix: ${dropped.join(', ')}. Put them in the Grid's own options, such as "bstack:options" or "sauce:options".`,
    'CurbcutWarning',
  );
}

export function capabilitiesFor(kind: BrowserKind, options: LaunchOptions, binaries: Binaries): RawCapabilities {
  const ours = {
    ...kind.capabilities(options, binaries),
    ...(options.proxy && { proxy: proxyCapability(options.proxy) }),
  };
  // One setting serves a run in several browsers, and a Grid would look for a node that has them all.
  const foreign = KINDS.filter((other) => other !== kind).map((other) => other.optionsKey);
  const theirs = Object.entries(options.capabilities ?? {}).filter(([name]) => !foreign.includes(name));
  return merge(ours, Object.fromEntries(theirs)) as RawCapabilities;
}
