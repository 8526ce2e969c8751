// A built-in check enters a frame only if that has changed since the last.
import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { FrameEntry } from '../engine/frames.js';
import type { DocumentReport } from '../engine/run.js';
import { perSession } from '../session/session.js';

type Report = DocumentReport<WebElement>;

const MOST_KEPT = 50;

/** By the frame's element. */
const kept = perSession(() => new Map<string, { key: string; report: Report }>());

/** `request` is all that the report depends on besides the frame. */
export async function frameMemory(
  driver: WebDriver,
  { element, stamp, scope }: FrameEntry<WebElement>,
  request: object,
): Promise<{ report?: Report; keep(report: Report): void }> {
  const [reports, id, key] = [kept(driver), await element.getId(), JSON.stringify([stamp, scope, request])];
  const known = reports.get(id);
  return {
    report: known?.key === key ? known.report : undefined,
    keep(report) {
      if (reports.size >= MOST_KEPT) reports.clear();
      // An appeal needs the driver in the frame, and so do the frames inside it.
      const standsAlone = report.frames.length === 0 && report.verdicts.every(({ unless }) => !unless?.length);
      // Of a frame that cannot be seen into, only its failure to load is known to last.
      const lasts = report.failedToLoad || (stamp.changes !== undefined && !report.isAtWork);
      if (standsAlone && lasts) reports.set(id, { key, report });
      else reports.delete(id);
    },
  };
}
