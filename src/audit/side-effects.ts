import type { WebDriver } from 'selenium-webdriver';
import { withinFrames } from '../browser/frames.js';
import type { AuditedDocument } from '../checks/probe.js';
import type { AuditResult, SideEffects } from '../model/findings.js';
import { sideEffectsHere, takeSideEffects } from '../session/guard.js';
import { perform } from '../session/perform.js';
import { explainFault } from './faults.js';

export function mergeSideEffects(all: readonly (SideEffects | undefined)[]): SideEffects | undefined {
  const merged = (list: keyof SideEffects): string[] => [...new Set(all.flatMap((one) => one?.[list] ?? []))];
  const [blocked, notUndone] = [merged('blocked'), merged('notUndone')];
  return blocked.length + notUndone.length > 0 ? { blocked, notUndone } : undefined;
}

/** What the guard has noted in each document so far. A frame that has gone has nothing to tell. */
export async function collectSideEffects(
  driver: WebDriver,
  documents: readonly AuditedDocument[],
): Promise<SideEffects | undefined> {
  const all: (SideEffects | undefined)[] = [];
  for (const { frames } of documents)
    all.push(await withinFrames(driver, frames, () => sideEffectsHere(driver)).catch(() => undefined));
  return mergeSideEffects(all);
}

/** Runs an audit that presses keys or switches variants as a step of Curbcut's own, and lists what its guard noted. */
export async function acting<Found extends { result: AuditResult }>(
  driver: WebDriver,
  audit: () => Promise<Found>,
): Promise<Found> {
  const found = await perform({ driver, name: 'audit the page', timeout: 0, by: 'curbcut' }, audit).catch(
    (error: unknown) => Promise.reject(explainFault(error)),
  );
  const sideEffects = mergeSideEffects([found.result.sideEffects, ...takeSideEffects(driver)]);
  return sideEffects ? { ...found, result: { ...found.result, sideEffects } } : found;
}
