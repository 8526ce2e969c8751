import { remarkOn } from '../../model/answers.js';
import type { Source } from '../../model/findings.js';
import type { Author, Product, ResultType, SavedResults } from '../../model/saved.js';
import type { CriterionRow, Digest, HistoryRecord, Issue, PageSummary, Place } from '../digest-types.js';

export interface ReportSource {
  /** What the CSV file leaves out. */
  filter?: readonly ResultType[];
  /** For the conformance report. */
  product?: Product;
  author?: Author;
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
  source?: Source;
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
        source: place.sources && !issue.remedy ? (place.sources[index] ?? undefined) : issue.source,
      })),
    ),
  );
}

/** The message, then a person's answer to it if there is or was one. */
export const messageWithAnswer = ({ issue, message }: Pick<Occurrence, 'issue' | 'message'>): string =>
  `${message} ${remarkOn(issue)}`.trim();

/** The criteria for which a person recorded a result, whether or not it still holds. */
export const answeredCriteria = ({ criteria }: Digest): CriterionRow[] => criteria.filter((row) => remarkOn(row));
