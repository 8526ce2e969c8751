import type { RuleMeta } from '../model/rule.js';
import type { SavedResults } from '../model/saved.js';
import type { Digest, HistoryRecord, PageSummary, TabOrder } from './digest-types.js';

export const REPORT_VERSION = 1;

/** What `index.html` carries for its script. */
export interface ReportData
  extends Omit<Digest, 'pages'>, Pick<SavedResults, 'tool' | 'run' | 'faults' | 'tests' | 'images'> {
  pages: Omit<PageSummary, 'passed' | 'inapplicable'>[];
  rules: Record<string, RuleMeta>;
  history: HistoryRecord[];
  tabOrders: TabOrder[];
  /** How many pictures were left out to keep the file small. */
  picturesLeftOut: number;
  tabOrdersLeftOut: number;
}
