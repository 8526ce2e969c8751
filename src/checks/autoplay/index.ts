import type { WebElement } from 'selenium-webdriver';
import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import type { Autoplay } from '../../engine/content/media.js';
import type { Sound, Stoppable } from './page/media.entry.js';
import { meta as controlled } from '../../engine/rules/media/autoplay-audio-control.js';
import { meta as short } from '../../engine/rules/media/autoplay-audio-short.js';
import { meta as either } from '../../engine/rules/media/autoplay-audio.js';
import type { Verdict } from '../../model/findings.js';
import { deferredTo, type Probe } from '../probe.js';

const media = pageModule<typeof import('./page/media.entry.js')>('media');

const ALLOWED_SECONDS = 3;

function verdictOn(rule: string, { state, seconds }: Sound, control: Stoppable): Verdict | undefined {
  const [lengthCounts, controlCounts] = [rule !== controlled.id, rule !== short.id];
  if ((controlCounts && control === 'yes') || (lengthCounts && state !== 'unknown' && seconds <= ALLOWED_SECONDS))
    return undefined;
  const fix = controlCounts ? 'Remove autoplay, or add muted or controls.' : 'Remove autoplay, or add muted.';
  if (state === 'unknown')
    return {
      outcome: 'cantTell',
      message: `The media is set to start by itself, but its sound could not be read. Does it sound for more than 3 s? ${fix}`,
    };
  if (state === 'blocked')
    return {
      outcome: 'cantTell',
      message: `The sound is set to start by itself. This browser blocked it; do your users' browsers? ${fix}`,
    };
  if (controlCounts && control === 'may')
    return {
      outcome: 'cantTell',
      message: `Sound starts by itself. Does a control on this page stop or mute it? ${fix}`,
    };
  return {
    outcome: 'failed',
    message: `Sound starts by itself${lengthCounts ? ' and lasts more than 3 s' : ''}${controlCounts ? ', with no control to stop it' : ''}. ${fix}`,
  };
}

export const autoplay: Probe = {
  rules: [either, short, controlled],
  async run({ driver, documents, report, interactive }) {
    for (const document of documents) {
      const heard = new Map<unknown, Sound>();
      const stopped = new Map<unknown, Stoppable>();
      for (const { rule, subject, data } of deferredTo<Autoplay<WebElement>>(document, either, short, controlled)) {
        const sound =
          heard.get(subject) ??
          (await withinFrames(driver, document.frames, () => media.listenTo(driver, data.element)));
        heard.set(subject, sound);
        if (
          sound.state === 'silent' ||
          (sound.state !== 'unknown' && Math.max(sound.duration, sound.seconds) <= ALLOWED_SECONDS)
        )
          continue;
        const control = data.hasNativeControls ? 'yes' : (stopped.get(subject) ?? 'may');
        const hinges = rule !== short && !stopped.has(subject) && verdictOn(rule.id, sound, control) !== undefined;
        if (hinges)
          stopped.set(
            subject,
            await withinFrames(driver, document.frames, () => media.stoppable(driver, data.element, interactive)),
          );
        const verdict = verdictOn(rule.id, sound, hinges ? stopped.get(subject)! : control);
        if (verdict) report.add(rule, subject, verdict, document);
        else report.pass(rule);
      }
    }
  },
};
