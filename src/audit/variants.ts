import type { WebDriver } from 'selenium-webdriver';
import { browserName } from '../browser/devtools.js';
import { type Media, withMedia, withRightToLeft } from '../browser/emulation.js';
import { keepingScroll, Unsupported, type Viewport, withViewport } from '../browser/viewport.js';
import { CurbcutError, unknownName } from '../model/errors.js';
import { type AuditResult, type Finding, type Outcome, type Untested, worseOutcome } from '../model/findings.js';
import { rollUp } from '../model/rollup.js';
import { guardLoadingFrames } from '../session/guard.js';
import type { Selection } from './selection.js';
import { mergeSideEffects } from './side-effects.js';

const MEDIA: Record<string, Media> = {
  light: { 'prefers-color-scheme': 'light' },
  dark: { 'prefers-color-scheme': 'dark' },
  'forced-colors': { 'forced-colors': 'active' },
  'reduced-motion': { 'prefers-reduced-motion': 'reduce' },
};
const NAMES = [...Object.keys(MEDIA), 'rtl'];
const SIDE = { least: 100, most: 10_000 };

export interface Variant {
  name: string;
  media: Media;
  rightToLeft: boolean;
  viewport?: Viewport;
}

/** One name, or several joined by `+`, such as `dark+375x667`. */
export function parseVariant(name: string): Variant {
  const variant: Variant = { name, media: {}, rightToLeft: false };
  const conflict = (): CurbcutError =>
    new CurbcutError(`The variant "${name}" sets one thing twice. List the alternatives as separate variants.`);
  for (const part of String(name).split('+')) {
    const size = /^(\d+)x(\d+)$/.exec(part);
    if (size) {
      if (variant.viewport) throw conflict();
      variant.viewport = { width: Number(size[1]), height: Number(size[2]) };
      if (Object.values(variant.viewport).some((side) => side < SIDE.least || side > SIDE.most))
        throw new CurbcutError(`Each side of the viewport "${part}" must be from ${SIDE.least} to ${SIDE.most} px.`);
    } else if (part === 'rtl') variant.rightToLeft = true;
    else if (Object.hasOwn(MEDIA, part)) {
      if (Object.keys(MEDIA[part]!).some((feature) => feature in variant.media)) throw conflict();
      variant.media = { ...variant.media, ...MEDIA[part] };
    } else
      throw unknownName('variant', part, NAMES, `Choose from: ${NAMES.join(', ')}, or a viewport such as 375x667.`);
  }
  return variant;
}

function under(driver: WebDriver, variant: Variant, auditOnce: () => Promise<AuditResult>): Promise<AuditResult> {
  const { media, rightToLeft, viewport } = variant;
  const directed = rightToLeft ? () => withRightToLeft(driver, auditOnce) : auditOnce;
  const sized = viewport ? () => withViewport(driver, viewport, directed) : directed;
  return keepingScroll(driver, Object.keys(media).length > 0 ? () => withMedia(driver, media, sized) : sized);
}

/** A finding that is the same under several variants is listed once. Different measurements stay apart. */
function mergeFindings(runs: readonly [string, AuditResult][]): Finding[] {
  const merged = new Map<string, Finding & { variants: string[] }>();
  for (const [name, { findings }] of runs) {
    for (const finding of findings) {
      const key = JSON.stringify([finding.fingerprint, finding.target, finding.outcome, finding.message]);
      if (!merged.has(key)) merged.set(key, { ...finding, variants: [] });
      const { variants } = merged.get(key)!;
      if (!variants.includes(name)) variants.push(name);
    }
  }
  return [...merged.values()];
}

function mergeGaps(runs: readonly [string, AuditResult][]): Untested[] {
  const merged = new Map<string, { gap: Untested; names: Set<string> }>();
  for (const [name, { untested }] of runs) {
    for (const gap of untested) {
      const key = JSON.stringify(gap);
      if (!merged.has(key)) merged.set(key, { gap, names: new Set() });
      merged.get(key)!.names.add(name);
    }
  }
  return [...merged.values()].map(({ gap, names }) =>
    names.size === runs.length ? gap : { ...gap, reason: `Under ${[...names].join(', ')}: ${gap.reason}` },
  );
}

/** Runs `auditOnce` under each variant and merges the results. */
export async function underVariants(
  driver: WebDriver,
  names: readonly string[],
  { standard, rules }: Selection,
  auditOnce: () => Promise<AuditResult>,
): Promise<AuditResult> {
  if (!Array.isArray(names) || names.length === 0)
    throw new CurbcutError(`"variants" must be a list with at least one name, such as ['light', 'dark'].`);
  // A variant sets the page's handlers off before the page is read.
  await guardLoadingFrames(driver);
  const runs: [string, AuditResult][] = [];
  const refused: Untested[] = [];
  for (const variant of [...new Set<string>(names)].map(parseVariant)) {
    try {
      runs.push([variant.name, await under(driver, variant, auditOnce)]);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      refused.push({ rules: rules.map(({ id }) => id), reason: `Under ${variant.name}: ${error.message}` });
    }
  }

  const outcomes: Record<string, Outcome> = {};
  for (const { id } of rules) {
    const seen = runs.map(([, result]) => result.outcomes[id]!);
    outcomes[id] = seen.reduce(worseOutcome, refused.length > 0 ? 'untested' : 'inapplicable');
  }
  const findings = mergeFindings(runs);
  const page = runs[0]?.[1] ?? {
    url: await driver.getCurrentUrl(),
    title: await driver.getTitle(),
    browser: await browserName(driver),
    standard: standard.id,
  };
  const criteria = rollUp(standard, rules, outcomes, findings);
  const sideEffects = mergeSideEffects(runs.map(([, result]) => result.sideEffects));
  const untested = [...mergeGaps(runs), ...refused];
  const explored = runs.flatMap(([, result]) => result.states ?? []);
  // A state that any variant saw has been seen.
  const states = new Map([...explored, ...explored.filter(({ seen }) => seen)].map((state) => [state.id, state]));
  return {
    ...page,
    outcomes,
    findings,
    untested,
    criteria,
    ...(states.size > 0 && { states: [...states.values()] }),
    ...(sideEffects && { sideEffects }),
  };
}
