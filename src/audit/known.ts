// Which findings of one audit a page of the baseline knows: the same element, or the same failure in another record.
import type { Finding } from '../model/findings.js';
import type { BaselineEntry } from './baseline.js';

type Judged = Pick<Finding, 'outcome' | 'fingerprint'>;

export const entryKey = ({ outcome, fingerprint }: Judged): string => `${outcome} ${fingerprint}`;

/** A likeness is a hash of the failure and its component. Outside a row, a hash of the element follows a dash. */
export const isInRow = (likeness: string | undefined): boolean => likeness !== undefined && !likeness.includes('-');
export const componentOf = (likeness: string): string => likeness.replace(/-.*/, '');

export function knownAmong<Item extends Finding>(
  findings: readonly Item[],
  entries: readonly BaselineEntry[],
  browser: string,
): Set<Item> {
  const known = new Set<Item>();
  const byKey = new Map(entries.map((entry) => [entryKey(entry), entry]));
  const left = new Map(entries.map((one) => [one, one.counts[browser] ?? Math.max(0, ...Object.values(one.counts))]));
  const take = (entry: BaselineEntry | undefined): boolean => {
    if (!entry || left.get(entry)! <= 0) return false;
    left.set(entry, left.get(entry)! - 1);
    return true;
  };
  const accept = (isKnown: (finding: Item) => boolean): void => {
    for (const finding of findings) if (!known.has(finding) && isKnown(finding)) known.add(finding);
  };
  const placeOf = (outcome: string, likeness = ''): string => `${outcome} ${componentOf(likeness)}`;

  // Any number of rows may share a failure. A single card is not known to be a row, so either side may say so.
  const [components, rows] = [new Set<string>(), new Set<string>()];
  for (const { outcome, like = [] } of entries)
    for (const likeness of like) (isInRow(likeness) ? rows : components).add(placeOf(outcome, likeness));
  const isOfKnownRows = (finding: Item): boolean => {
    const place = placeOf(finding.outcome, finding.likeness);
    if (!rows.has(place) && !(isInRow(finding.likeness) && components.has(place))) return false;
    take(byKey.get(entryKey(finding)));
    return true;
  };
  accept(isOfKnownRows);

  accept((finding) => {
    const { outcome, likeness } = finding;
    const entry = byKey.get(entryKey(finding));
    // What was counted in rows is for rows, also when their markup has changed. Fewer of them excuse nothing else.
    const isForRowsOnly = likeness !== undefined && !isInRow(likeness) && entry?.like?.every(isInRow);
    if (isForRowsOnly || !take(entry)) return false;
    // This is also how a baseline of the first format, which has no likenesses, learns of its rows.
    if (isInRow(likeness)) rows.add(placeOf(outcome, likeness));
    return true;
  });
  accept(isOfKnownRows);

  // Outside rows, an element may stand in for one that differed only by a record's id.
  accept(
    ({ outcome, likeness }) =>
      likeness !== undefined &&
      entries.some((one) => one.outcome === outcome && one.like?.includes(likeness) && take(one)),
  );
  return known;
}
