import type { WebDriver } from 'selenium-webdriver';
import { living } from '../session/ready.js';
import { withinFrames } from '../browser/frames.js';
import type { SideEffects } from '../model/findings.js';
import type { AuditedDocument } from '../checks/probe.js';

export function mergeSideEffects(all: readonly (SideEffects | undefined)[]): SideEffects | undefined {
  const merged = (list: keyof SideEffects): string[] => [...new Set(all.flatMap((one) => one?.[list] ?? []))];
  const [blocked, notUndone] = [merged('blocked'), merged('notUndone')];
  return blocked.length + notUndone.length > 0 ? { blocked, notUndone } : undefined;
}

/** What the guard has noted in each document. A frame that has gone has nothing to tell. */
export async function collectSideEffects(
  driver: WebDriver,
  documents: readonly AuditedDocument[],
): Promise<SideEffects | undefined> {
  const all: (SideEffects | undefined)[] = [];
  for (const { frames } of documents)
    all.push(await withinFrames(driver, frames, () => living.takeTraces(driver)).catch(() => undefined));
  return mergeSideEffects(all);
}
