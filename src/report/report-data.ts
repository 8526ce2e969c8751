import type { Item, Kind } from '../model/inventory.js';
import type { RuleMeta } from '../model/rule.js';
import type { SavedResults } from '../model/saved.js';
import type { Digest, HistoryRecord, PageSummary, TabOrder } from './digest-types.js';
import type { ShownTest } from './journeys.js';

export const REPORT_VERSION = 1;

/** The elements of one kind on all pages, each once. `page` is the first that has it. */
export interface Concerned {
  items: (Item & { page: string })[];
  /** There were more than the report has room for. */
  isCut: boolean;
}

/** What an answer to a criterion is tied to. */
export interface Judged {
  pages: Record<string, string>;
  /** A hash of `pages`. */
  stamp: string;
}

/** What `index.html` carries for its script. */
export interface ReportData
  extends Omit<Digest, 'pages'>, Pick<SavedResults, 'tool' | 'run' | 'faults' | 'images' | 'answers'> {
  pages: Omit<PageSummary, 'passed' | 'inapplicable'>[];
  tests: ShownTest[];
  rules: Record<string, RuleMeta>;
  history: HistoryRecord[];
  tabOrders: TabOrder[];
  concerned: Partial<Record<Kind, Concerned>>;
  /** By the kinds that are judged, with commas between. */
  judged: Record<string, Judged>;
  /** Differs whenever the run or the answers file does. */
  revision: string;
  /** How many pictures were left out to keep the file small. */
  picturesLeftOut: number;
  tabOrdersLeftOut: number;
}
