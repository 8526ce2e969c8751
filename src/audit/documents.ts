import type { WebDriver, WebElement } from 'selenium-webdriver';
import { perSession } from '../session/session.js';
import { seeksSilently } from '../browser/devtools.js';
import { finishesLoading, withinFrames } from '../browser/frames.js';
import type { PageModule } from '../browser/page-module.js';
import type { Moment } from '../engine/acting/changes.js';
import type { Due } from '../engine/acting/rest.js';
import type { Scope } from '../engine/dom/scope.js';
import type { FrameEntry } from '../engine/frames.js';
import type { Appeal } from '../engine/rule.js';
import type { DocumentReport, Engine, Memory, RunRequest } from '../engine/run.js';
import { CurbcutError, didYouMean, messageOf } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import { type AuditedDocument, throughFrames } from '../checks/probe.js';
import type { Collector } from './collector.js';
import { frameMemory } from './frame-reports.js';

export interface EngineRun {
  driver: WebDriver;
  engine: PageModule<Engine>;
  request: Omit<RunRequest, 'scope'>;
  collector: Collector;
  /** The rules that a frame which cannot be read leaves untested. */
  frameRules: string[];
  due?: Due;
}

/** The page has not changed since its last built-in check. Asking with the audit itself saves a round trip. */
export class NotDue extends Error {}

export const STILL_LOADING = 'The frame is still loading.';

export interface Scanned {
  title: string;
  moment?: Moment;
  formerUrl?: string;
  isFrameAtWork: boolean;
  documents: [AuditedDocument, ...AuditedDocument[]];
}

type Place = Pick<AuditedDocument, 'frames' | 'frameSubject' | 'scope'>;

/** The browser sees ElementInternals and closed shadow roots. Where it cannot say, the verdict stands. */
async function isUpheld({ element, roles }: Appeal<WebElement>): Promise<boolean> {
  const answer = await (roles ? element.getAriaRole() : element.getAccessibleName()).catch(() => '');
  return roles ? roles.includes(answer) : answer.trim() !== '';
}

async function collect(
  collector: Collector,
  report: DocumentReport<WebElement>,
  place: Place,
): Promise<AuditedDocument> {
  if (report.unmatched) {
    const path = report.unmatched.paths[0]!;
    throw new CurbcutError(
      `"include" matches nothing on ${report.url}: ${path.join(' ')}.${didYouMean(path.at(-1)!, report.unmatched.present)}`,
    );
  }
  const deferred = report.deferred.map((item) => ({ ...item, subject: report.subjects[item.subject]! }));
  const document = { ...place, url: report.url, deferred };
  for (const rule of report.passed) collector.pass(rule);
  for (const verdict of report.verdicts) {
    const isWithdrawn = verdict.unless?.length && (await Promise.all(verdict.unless.map(isUpheld))).includes(true);
    if (isWithdrawn) collector.pass(verdict.rule);
    else collector.add(verdict.rule, report.subjects[verdict.subject]!, verdict, document);
  }
  for (const { rules, reason, target } of report.untested) {
    const path = [...(place.frameSubject?.target ?? []), ...(target ?? [])];
    collector.untested(rules, reason, path.length > 0 ? path : undefined);
  }
  return document;
}

const memoryOf = perSession((): Required<Memory> => ({ images: {}, uneventful: [] }));
/** Of each kind, since all of it travels with each audit. */
const MOST_REMEMBERED = 200;

async function runEngine(
  { driver, engine, request }: EngineRun,
  scope: Scope<WebElement>,
  due?: Due,
): Promise<DocumentReport<WebElement> | undefined> {
  const memory = memoryOf(driver);
  const told = (await seeksSilently(driver)) ? memory : { images: memory.images };
  const report = await engine.run(driver, { ...request, scope, due, memory: told });
  const { images, uneventful = [] } = report?.learned ?? {};
  if (Object.keys(memory.images).length < MOST_REMEMBERED) Object.assign(memory.images, images);
  memory.uneventful = [...new Set([...memory.uneventful, ...uneventful])].slice(-MOST_REMEMBERED);
  return report;
}

/** Runs the engine in the driver's current document and in every frame below it. */
export async function scanDocuments(run: EngineRun, scope: Scope<WebElement>): Promise<Scanned> {
  const { driver, collector, frameRules } = run;
  const top = await runEngine(run, scope, run.due);
  if (!top) throw new NotDue();
  if (top.failedToLoad)
    throw new CurbcutError('The page did not load: the browser shows its error page. Check the URL and the server.');
  const documents: Scanned['documents'] = [await collect(collector, top, { frames: [], scope })];
  let { moment } = top;
  let isFrameAtWork = false;
  const isInUse = run.due === 'as it stands';

  async function scanFrame(frame: FrameEntry<WebElement>, parent: AuditedDocument): Promise<void> {
    const frameSubject = throughFrames(parent.frameSubject, frame.subject);
    const skip = (reason: string): void => {
      collector.untested(frameRules, reason, frameSubject.target);
      // A driver stops a load that it has waited for in vain, and a second audit would take the stump for the frame.
      moment = undefined;
    };
    if (frame.unavailable) return skip(frame.unavailable);
    if (documents.length > LIMITS.frames)
      return skip(`The page has more than ${LIMITS.frames} frames, which is the limit.`);
    try {
      const take = async (report: DocumentReport<WebElement>): Promise<void> => {
        isFrameAtWork ||= report.isAtWork ?? false;
        if (report.failedToLoad) return skip('The frame did not load.');
        const place = { frames: [...parent.frames, frame.element], frameSubject, scope: frame.scope };
        const document = await collect(collector, report, place);
        documents.push(document);
        for (const inner of report.frames) await scanFrame(inner, document);
      };
      const memory = run.due && (await frameMemory(driver, frame, run.request));
      if (memory?.report) return await take(memory.report);
      // The wait for a frame ends its load, which a test may yet need.
      if (frame.mayBeLoading && (isInUse || !(await finishesLoading(driver, frame.element))))
        return skip(STILL_LOADING);
      await withinFrames(driver, [frame.element], async () => {
        const report = (await runEngine(run, frame.scope, isInUse ? run.due : undefined))!;
        memory?.keep(report);
        await take(report);
      });
    } catch (error) {
      if (error instanceof CurbcutError) throw error;
      skip(`The frame could not be read: ${messageOf(error).split('\n')[0]}`);
    }
  }

  for (const frame of top.frames) await scanFrame(frame, documents[0]);
  return {
    title: top.title,
    formerUrl: top.arrivedAt === top.url ? undefined : top.arrivedAt,
    moment,
    documents,
    isFrameAtWork,
  };
}
