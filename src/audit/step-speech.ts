// Gives each step of a test what a screen reader said of it.
import type { WebDriver } from 'selenium-webdriver';
import { orcaOf } from '../launch/orca/index.js';
import type { SavedStep } from '../model/saved.js';
import { inSentences } from '../reader/commands.js';
import { perSession } from '../session/session.js';

/** In characters. A log that streams would otherwise fill the results. */
const LONGEST = 600;

export function addSpeech(step: SavedStep | undefined, said: readonly string[]): void {
  if (!step || (step.speech?.length ?? 0) >= LONGEST) return;
  const speech = inSentences([step.speech ?? '', ...said]);
  step.speech = speech.length > LONGEST ? `${speech.slice(0, LONGEST)}…` : speech;
}

const speakerOf = perSession(async ({ driver }) => {
  const { OrcaSpeaker } = await import('../reader/orca.js');
  return new OrcaSpeaker(driver, orcaOf(driver)!);
});

/** Waits for Orca to finish, so call it once a step is over. If it cannot be heard, the step has no speech. */
export async function addOrcasSpeech(driver: WebDriver, step: SavedStep | undefined): Promise<void> {
  const speaker = await speakerOf(driver);
  const heard = await speaker.more().catch(() => undefined);
  await speaker.returnToPage().catch(() => undefined);
  if (!heard || !step) return;
  step.reader = 'orca';
  addSpeech(step, heard.said);
}
