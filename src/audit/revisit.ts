import type { WebDriver, WebElement } from 'selenium-webdriver';
import { withinFrames } from '../browser/frames.js';
import { pageModule, type Remote } from '../browser/page-module.js';
import type { Onward, Surroundings } from '../engine/entries/revisit.js';

export const revisit = pageModule<typeof import('../engine/entries/revisit.js')>('revisit');

/**
 * Continues with the targets that lead into frames, entering each frame once. Gives the answers from
 * inside by the target's index. A frame that has gone gives none.
 */
export async function insideFrames<Answer>(
  driver: WebDriver,
  onwards: readonly (Remote<Onward> | undefined)[],
  ask: (targets: string[][]) => Promise<Answer[]>,
): Promise<Map<number, Answer>> {
  const byFrame = new Map<string, { frame: WebElement; indexes: number[] }>();
  for (const [index, onward] of onwards.entries()) {
    if (!onward) continue;
    const id = await onward.frame.getId();
    if (!byFrame.has(id)) byFrame.set(id, { frame: onward.frame, indexes: [] });
    byFrame.get(id)!.indexes.push(index);
  }
  const answers = new Map<number, Answer>();
  for (const { frame, indexes } of byFrame.values()) {
    const targets = indexes.map((index) => onwards[index]!.rest);
    const inner = await withinFrames(driver, [frame], () => ask(targets)).catch((): Answer[] => []);
    inner.forEach((answer, position) => answers.set(indexes[position]!, answer));
  }
  return answers;
}

/** For each target, the selectors that match its element or anything around it, frames and shadow hosts included. */
export async function selectorsAround(
  driver: WebDriver,
  targets: string[][],
  selectors: string[],
): Promise<Omit<Surroundings, 'onward'>[]> {
  const here = await revisit.surroundings(driver, targets, selectors);
  const inner = await insideFrames(
    driver,
    here.map(({ onward }) => onward),
    (rest) => selectorsAround(driver, rest, selectors),
  );
  return here.map(({ matched, invalid }, index) => ({
    matched: [...matched, ...(inner.get(index)?.matched ?? [])],
    invalid,
  }));
}

/** A path that was copied from an earlier report, in the selectors that a finding has now. Empty where it finds nothing. */
export async function inPresentWords(driver: WebDriver, targets: string[][]): Promise<string[][]> {
  const here = await revisit.renamed(driver, targets);
  const inner = await insideFrames(
    driver,
    here.map(({ onward }) => onward),
    (rest) => inPresentWords(driver, rest),
  );
  return here.map(({ target = [], onward }, index) =>
    onward && !inner.get(index)?.length ? [] : [...target, ...(inner.get(index) ?? [])],
  );
}
