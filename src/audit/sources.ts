// Gives each new failure its source. A run without one pays nothing for this.
import type { WebDriver } from 'selenium-webdriver';
import { clock } from '../browser/time.js';
import { pairIn, type Side, sidesToChange } from '../color/shared-side.js';
import type { AuditResult, Finding, Source } from '../model/findings.js';
import { LIMITS } from '../model/limits.js';
import { perSession } from '../session/session.js';
import { redactDeep } from '../settings/secrets.js';
import { settings } from '../settings/settings.js';
import type { Traced } from '../sources/finder.js';
import { namePage } from './page-names.js';

const finderOf = perSession(async ({ driver }) => {
  const { SourceFinder } = await import('../sources/finder.js');
  return new SourceFinder(driver, (url) => namePage(url).url);
});

/** A test meets the same failure at each of its steps. */
const known = perSession(() => new Map<string, Traced>());

/** One that there was no time for gets another chance, but not at every step. */
const tries = perSession(() => new Map<string, number>());
const MOST_TRIES = 2;

const keyOf = (url: string, { fingerprint, target, html, message }: Finding): string =>
  [url, fingerprint, target, html, message].join('\n');

/** Failures of each kind come first, so that the limit costs only more of the same. */
function inTurns(findings: Finding[]): Finding[] {
  const counts = new Map<string, number>();
  const turns = findings.map((finding) => {
    const kind = `${finding.rule} ${finding.measured?.foreground} ${finding.measured?.background}`;
    return { finding, turn: counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)! };
  });
  return turns.sort((a, b) => a.turn - b.turn).map(({ finding }) => finding);
}

/** Adds `source` and `speech` to the findings themselves. It never fails: a source is an aid. `isPast` if their elements may be gone. */
export async function addSources(driver: WebDriver, { url, findings }: AuditResult, isPast = false): Promise<void> {
  const wanted = findings.filter(({ outcome, status = 'new' }) => outcome === 'failed' && status === 'new');
  if (wanted.length === 0 || !settings().sources || settings().updateBaseline) return;
  const chosen = inTurns(wanted).slice(0, LIMITS.sourcesPerAudit);
  const unknown = chosen.filter((finding) => {
    const key = keyOf(url, finding);
    return (
      !known(driver).has(key) &&
      tries(driver)
        .set(key, (tries(driver).get(key) ?? 0) + 1)
        .get(key)! <= MOST_TRIES
    );
  });
  if (unknown.length > 0) {
    const deadline = clock() + LIMITS.sourcesTime;
    const traced = await (await finderOf(driver)).trace(url, unknown, deadline, isPast).catch(() => []);
    traced.forEach((one, at) => one && known(driver).set(keyOf(url, unknown[at]!), redactDeep(one)));
  }
  const all = chosen.map((finding) => ({ finding, ...known(driver).get(keyOf(url, finding)) }));
  for (const { finding, source, speech } of all)
    Object.assign(finding, source && { source }, speech !== undefined && { speech });

  const colours = all.flatMap((one) =>
    pairIn(one.finding.measured) ? { ...one, pair: pairIn(one.finding.measured)! } : [],
  );
  const on = ({ source, background }: Traced, side: Side): Source | undefined =>
    side === 'foreground' ? source : background;
  const sides = sidesToChange(
    colours,
    (one, side) => `${one.pair[side]} ${on(one, side)?.file} ${on(one, side)?.line}`,
  );
  colours.forEach((one, at) => {
    const { finding, source, background } = one;
    if (!background) return;
    const isBackground = sides[at] === 'background' || !source;
    if (isBackground) finding.source = { ...background, side: 'background', ...(source && { other: source }) };
    else finding.source = { ...source, other: background };
    // The colour of the page is no cause of a grey that could not be traced.
    if (!source && sides[at] !== 'background') delete finding.source;
  });
}
