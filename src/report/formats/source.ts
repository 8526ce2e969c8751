import type { ResultType, SavedResults } from '../../model/saved.js';
import type { Digest, HistoryRecord, Issue, PageSummary, Place } from '../digest-types.js';

export interface ReportSource {
  /** What the CSV file leaves out. */
  filter?: readonly ResultType[];
  results: SavedResults;
  digest: Digest;
  history: HistoryRecord[];
}

/** One element on one page, once for all the states and browsers that showed it. */
export interface Occurrence {
  issue: Issue;
  place: Place;
  page: PageSummary;
  /** Empty for a fixed finding. */
  target: string[];
  message: string;
  html: string;
}

export function occurrences({ issues, pages }: Digest): Occurrence[] {
  return issues.flatMap((issue) =>
    issue.places.flatMap((place) =>
      Array.from({ length: place.count }, (_, index) => ({
        issue,
        place,
        page: pages[place.page]!,
        target: place.targets[index] ?? [],
        message: place.message ?? issue.message,
        html: place.html ?? issue.html,
      })),
    ),
  );
}
