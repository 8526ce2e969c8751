import { rgaaClauses, trustedTesterClauses } from './clauses.js';
import { CRITERIA, type Criterion, type Level, type WcagVersion } from './criteria.js';
import { unknownName } from './errors.js';

export interface Standard {
  id: string;
  name: string;
  criteria: readonly Criterion[];
  /** How the standard numbers what a rule checks under one success criterion. */
  clauses(criterion: string, rule: string): string[];
}

export const DEFAULT_STANDARD = 'wcag22aa';

const criteriaUpTo = (version: WcagVersion, level: Level): Criterion[] =>
  CRITERIA.filter((criterion) => criterion.since <= version && criterion.level.length <= level.length);

const wcagClauses = (criterion: string): string[] => [`WCAG ${criterion}`];

const WCAG: Standard[] = (['2.0', '2.1', '2.2'] as const).flatMap((version) =>
  (['A', 'AA', 'AAA'] as const).map((level) => ({
    id: `wcag${version.replace('.', '')}${level.toLowerCase()}`,
    name: `WCAG ${version} ${level}`,
    criteria: criteriaUpTo(version, level),
    clauses: wcagClauses,
  })),
);

export const STANDARDS: readonly Standard[] = [
  ...WCAG,
  {
    id: 'section508',
    name: 'Section 508',
    criteria: criteriaUpTo('2.0', 'AA'),
    clauses: (criterion) => [`Section 508 E205.4 (WCAG ${criterion})`],
  },
  {
    id: 'en301549',
    name: 'EN 301 549',
    criteria: criteriaUpTo('2.1', 'AA'),
    clauses: (criterion) => [`EN 301 549 9.${criterion}`],
  },
  { id: 'rgaa4', name: 'RGAA 4', criteria: criteriaUpTo('2.1', 'AA'), clauses: rgaaClauses },
  {
    id: 'trustedtester5',
    name: 'Trusted Tester 5',
    criteria: criteriaUpTo('2.0', 'AA'),
    clauses: trustedTesterClauses,
  },
  { id: 'all', name: 'WCAG 2.2 AAA and advice', criteria: CRITERIA, clauses: wcagClauses },
];

const ALIASES: ReadonlyMap<string, string> = new Map([
  ['508', 'section508'],
  ['rgaa', 'rgaa4'],
  ['rgaav4', 'rgaa4'],
  ['rgaa41', 'rgaa4'],
  ['tt5', 'trustedtester5'],
  ['ttv5', 'trustedtester5'],
  ['trustedtester', 'trustedtester5'],
  ['trustedtesterv5', 'trustedtester5'],
]);

/** Takes `wcag22aa`, `WCAG 2.2 AA`, `wcag2.1` (AA is implied), `508` and the like. */
export function findStandard(name: string): Standard {
  const bare = String(name)
    .toLowerCase()
    .replace(/level|[\s._-]/g, '');
  const wcag = /^wcag2([012])?(a{1,3})?$/.exec(bare);
  const id = wcag ? `wcag2${wcag[1] ?? '0'}${wcag[2] ?? 'aa'}` : (ALIASES.get(bare) ?? bare);
  const standard = STANDARDS.find((known) => known.id === id);
  if (standard) return standard;
  throw unknownName(
    'standard',
    String(name),
    STANDARDS.map((known) => known.id),
  );
}
