import type { WebDriver, WebElement } from 'selenium-webdriver';
import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import { keepingScroll, Unsupported, type Viewport, withViewport } from '../../browser/viewport.js';
import type { NoteList } from '../../engine/acting/notes.js';
import type { Scope } from '../../engine/dom/scope.js';
import { messageOf } from '../../model/errors.js';
import type { RuleMeta } from '../../model/rule.js';
import { deliver } from '../deliver.js';
import type { Probe, ProbeContext } from '../probe.js';
import { REFLOW, TEXT_SPACING, UPDATING_TEXT, ZOOM_CLIPPING } from './rules.js';

const layout = pageModule<typeof import('./page/layout.entry.js')>('layout');

type Judge = (driver: WebDriver, scope: Scope<WebElement>) => Promise<NoteList>;

/** A window of 1280 by 1024 at 200% and at 400%. */
const AT_200: Viewport = { width: 640, height: 512 };
const AT_400: Viewport = { width: 320, height: 256 };

async function inEachDocument(
  { driver, documents, report }: ProbeContext,
  rule: RuleMeta,
  judge: Judge,
): Promise<void> {
  for (const document of documents) {
    try {
      deliver(report, document, await withinFrames(driver, document.frames, () => judge(driver, document.scope)));
    } catch (error) {
      // A narrow layout may remove or replace a frame.
      if (!document.frameSubject) throw error;
      const reason = `The frame could not be read: ${messageOf(error).split('\n')[0]}`;
      report.untested(rule, reason, document.frameSubject.target);
    }
  }
}

async function atSize(context: ProbeContext, rule: RuleMeta, size: Viewport, work: () => Promise<void>): Promise<void> {
  if (!context.wants(rule)) return;
  try {
    await withViewport(context.driver, size, work);
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    context.report.untested(rule, error.message);
  }
}

/** Runs ahead of the other probes, and `updatingTextProbe` after them. */
export const textGlanceProbe: Probe = {
  rules: [UPDATING_TEXT],
  async run({ driver, documents }) {
    for (const { frames } of documents) await withinFrames(driver, frames, () => layout.glanceAtText(driver));
  },
};

export const updatingTextProbe: Probe = {
  rules: [UPDATING_TEXT],
  run: (context) => inEachDocument(context, UPDATING_TEXT, layout.judgeUpdatingText),
};

export const layoutProbe: Probe = {
  rules: [TEXT_SPACING, ZOOM_CLIPPING, REFLOW],
  run: (context) =>
    keepingScroll(context.driver, async () => {
      const { driver, documents, report, wants } = context;
      const [top] = documents;
      if (wants(TEXT_SPACING)) await inEachDocument(context, TEXT_SPACING, layout.textSpacing);
      await layout.raiseGuard(driver);
      try {
        await atSize(context, ZOOM_CLIPPING, AT_200, () => inEachDocument(context, ZOOM_CLIPPING, layout.zoom));
        await atSize(context, REFLOW, AT_400, async () => deliver(report, top, await layout.reflow(driver, top.scope)));
      } finally {
        await layout.lowerGuard(driver);
      }
    }),
};
