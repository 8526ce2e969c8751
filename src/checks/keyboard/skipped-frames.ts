import type { WebElement } from 'selenium-webdriver';
import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import { meta as frameFocusable } from '../../engine/rules/keyboard/frame-focusable.js';
import { deferredTo, type Probe } from '../probe.js';

const reach = pageModule<typeof import('./page/reach.entry.js')>('reach');

/** Looks into frames that are out of the tab order, whatever their origin. */
export const skippedFrames: Probe = {
  rules: [frameFocusable],
  async run({ driver, documents, report }) {
    for (const document of documents) {
      for (const { subject, data } of deferredTo<WebElement>(document, frameFocusable)) {
        // A frame that the engine could not enter is already reported as untested.
        const ids = await Promise.all(documents.map(({ frames }) => frames.at(-1)?.getId()));
        const inner = documents[ids.indexOf(await data.getId())];
        if (!inner || !(await withinFrames(driver, inner.frames, () => reach.hasVisibleTabStop(driver)))) continue;
        const message =
          'The frame has controls in it, but its negative tabindex keeps the keyboard out. Remove the tabindex.';
        report.add(frameFocusable, subject, { outcome: 'failed', message }, document);
      }
    }
  },
};
