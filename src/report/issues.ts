import { isBlocking } from '../audit/triage.js';
import { remarkOn } from '../model/answers.js';
import { type Finding, IMPACTS } from '../model/findings.js';
import type { SavedAudit, SavedFinding, SavedResults } from '../model/saved.js';
import { shortHash } from '../settings/hash.js';
import { markCauses } from './causes.js';
import { distinct, groupBy, sum } from './collections.js';
import { type Issue, type Place, type Standing, STANDINGS } from './digest-types.js';

interface Sighting {
  audit: SavedAudit;
  finding: SavedFinding;
}

export function standingOf({ outcome, status = 'new', answer }: Finding): Standing {
  if (answer?.result === 'passed') return 'answered';
  return status !== 'waived' && outcome === 'cantTell' ? 'review' : status;
}

export const idOf = (finding: Finding): string =>
  [
    finding.fingerprint,
    standingOf(finding),
    ...(finding.variants ?? []),
    ...(remarkOn(finding) ? [shortHash(remarkOn(finding))] : []),
  ].join('-');

export interface PageIndex {
  indexOf(audit: SavedAudit): number;
  indexOfName(page: string): number;
  audits: SavedAudit[][];
}

/** A page is audited in many states. The audit that saw the most identical elements gives their number. */
function placeOf(
  page: number,
  seen: Sighting[],
  first: Finding,
  audits: SavedAudit[],
  tests: Map<string, number>,
): Place {
  const fullest = [...groupBy(seen, ({ audit }) => audit).values()].reduce((a, b) => (b.length > a.length ? b : a));
  const { message, html, rule, steps, state } = fullest[0]!.finding;
  const browsers = distinct(seen.map(({ audit }) => audit.browser)).sort();
  const contexts = new Set(seen.map(({ audit }) => audit.context));
  const others = audits.filter((audit) => !browsers.includes(audit.browser) && contexts.has(audit.context));
  const notIn = [...groupBy(others, ({ browser }) => browser)].flatMap(([browser, theirs]) => {
    const checked = theirs.some(
      ({ outcomes, untested }) => rule in outcomes && !untested.some((gap) => gap.rules.includes(rule)),
    );
    return checked ? browser : [];
  });
  const inTests = distinct(seen.flatMap(({ audit }) => tests.get(audit.test ?? '') ?? []));
  const { step } = seen[0]!.audit;
  const sources = fullest.map(({ finding }) => finding.source ?? null);
  return {
    page,
    count: fullest.length,
    targets: fullest.map(({ finding }) => finding.target),
    browsers,
    ...(notIn.length > 0 && { notIn }),
    ...(step && { step }),
    ...(steps && { steps }),
    ...(state && { state }),
    ...(inTests.length > 0 && { tests: inTests }),
    ...(sources.some((source) => source?.file !== first.source?.file || source?.line !== first.source?.line) && {
      sources,
    }),
    ...(message !== first.message && { message }),
    ...(html !== first.html && { html }),
  };
}

function fixedIssues({ fixed, rules }: SavedResults, pages: PageIndex): Issue[] {
  return [...groupBy(fixed, ({ fingerprint }) => fingerprint)].map(([fingerprint, gone]) => {
    const { rule, html } = gone[0]!;
    return {
      id: `${fingerprint}-fixed`,
      standing: 'fixed',
      blocking: false,
      rule,
      outcome: 'failed',
      criteria: rules[rule]?.criteria ?? [],
      clauses: [],
      impact: rules[rule]?.impact ?? 'minor',
      message: 'This failure is in the baseline and was not found again.',
      html,
      fingerprint,
      places: gone.map(({ page, count }) => ({ page: pages.indexOfName(page), count, targets: [], browsers: [] })),
    };
  });
}

/** Within a standing and an impact, a rule's findings stay together, and the rule that reaches furthest leads. */
function byUrgency(issues: Issue[]): Issue[] {
  const groups = groupBy(issues, ({ standing, rule }) => `${standing} ${rule}`).values();
  return [...groups]
    .map((group) => ({ group, first: group[0]!, reach: sum(group.map(({ places }) => places.length)) }))
    .sort(
      (a, b) =>
        STANDINGS.indexOf(a.first.standing) - STANDINGS.indexOf(b.first.standing) ||
        IMPACTS.indexOf(a.first.impact) - IMPACTS.indexOf(b.first.impact) ||
        b.reach - a.reach ||
        a.first.rule.localeCompare(b.first.rule),
    )
    .flatMap(({ group }) => group.sort((a, b) => b.places.length - a.places.length));
}

export function issuesOf(results: SavedResults, pages: PageIndex): Issue[] {
  const { audits, run, images } = results;
  const tests = new Map(
    results.tests.flatMap(({ id, kind }, index) => (kind === 'page' ? [] : [[id, index] as const])),
  );
  const sightings = audits.flatMap((audit) =>
    [...audit.findings, ...(audit.answered ?? [])].map((finding) => ({ audit, finding })),
  );
  const found = [...groupBy(sightings, ({ finding }) => idOf(finding))].map(([id, seen]): Issue => {
    const { finding: pictured } = seen.find((sighting) => images[sighting.finding.screenshot ?? '']) ?? seen[0]!;
    const source = pictured.source ?? seen.find((sighting) => sighting.finding.source)?.finding.source;
    const finding = { ...pictured, ...(source && { source }) };
    const { target: _, status: __, ...shared } = finding;
    const places = [...groupBy(seen, ({ audit }) => pages.indexOf(audit))]
      .map(([page, onPage]) => placeOf(page, onPage, finding, pages.audits[page]!, tests))
      .sort((a, b) => a.page - b.page);
    const blocking = !run.baselineUpdated && isBlocking(finding, run.threshold);
    const standing = standingOf(finding);
    const isKnown = standing === 'review' && seen.every((sighting) => sighting.finding.status === 'known');
    return { ...shared, id, standing, ...(isKnown && { isKnown }), blocking, places };
  });
  markCauses(found);
  return byUrgency([...found, ...fixedIssues(results, pages)]);
}
