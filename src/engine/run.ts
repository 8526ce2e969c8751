import type { Subject, Untested, Verdict } from '../model/findings.js';
import { type Moment, moment } from './acting/changes.js';
import { atRest, type Due, ifDue } from './acting/rest.js';
import { earliestAtWork } from './acting/progress.js';
import { tasks } from './acting/tasks.js';
import { type KnownImages, lacksImages, learnImages, useImages } from './contrast/known-images.js';
import { hasPixelCandidates } from './contrast/judge.js';
import { describe } from './dom/describe.js';
import { read } from './dom/native.js';
import type { PageNode } from './dom/node.js';
import { Page } from './dom/page.js';
import { applyScope, type Scope } from './dom/scope.js';
import { indexStyles } from './dom/style-index.js';
import { isBrowsersOwn, isErrorPage } from './error-page.js';
import { closedHosts, type FrameEntry, framesOf } from './frames.js';
import type { Check, Detail, Reporter } from './rule.js';

export interface RuleRequest {
  id: string;
  wholePage?: boolean;
  input?: unknown;
  strict?: boolean;
}

/** What audits have learned of a site. Node keeps it from one document to the next. */
export interface Memory {
  images: KnownImages;
  /** The kinds of animation whose end changes nothing. Left out where no animation may be sought. */
  uneventful?: string[];
}

export interface RunRequest<Handle = Element> {
  rules: RuleRequest[];
  scope: Scope<Handle>;
  wantsAdvice: boolean;
  /** For a built-in check. */
  due?: Due;
  memory?: Memory;
}

/** What the engine found in one document. `subject` is an index into `subjects`. */
export interface DocumentReport<Handle = Element> {
  url: string;
  title: string;
  /** The browser shows its own error page. */
  failedToLoad: boolean;
  subjects: Subject[];
  passed: string[];
  verdicts: (Verdict & Detail<Handle> & { rule: string; subject: number })[];
  deferred: { rule: string; subject: number; data: unknown }[];
  untested: Untested[];
  frames: FrameEntry<Handle>[];
  /** When it was read, in a document whose timers and requests are followed. */
  moment?: Moment;
  arrivedAt?: string;
  /** It was read as it stood, and was not at rest. */
  isAtWork?: boolean;
  learned?: Partial<Memory>;
  /** Included selectors that match nothing, and ids and classes that the page has instead. */
  unmatched?: { paths: string[][]; present: string[] };
}

function selectorsPresent(page: Page): string[] {
  const ids = page.withAttribute('id').map((node) => `#${node.attr('id')}`);
  const classes = page.withAttribute('class').flatMap((node) =>
    node
      .attr('class')!
      .split(/\s+/)
      .map((name) => `.${name}`),
  );
  return [...new Set([...page.tagNames, ...ids, ...classes])].slice(0, 5000);
}

function reporterFor(
  rule: RuleRequest,
  wantsAdvice: boolean,
  report: DocumentReport,
  subjectOf: (node: PageNode) => number,
): Reporter {
  let passed = false;
  const pass = (node: PageNode): void => {
    if (passed || !node.inScope) return;
    passed = true;
    report.passed.push(rule.id);
  };
  const verdict =
    (outcome: Verdict['outcome']) =>
    (node: PageNode, message: string, detail?: Detail): void => {
      if (detail?.advice && !wantsAdvice) pass(node);
      else if (node.inScope)
        report.verdicts.push({ rule: rule.id, outcome, message, ...detail, subject: subjectOf(node) });
    };
  return {
    wantsAdvice,
    strict: rule.strict ?? false,
    input: rule.input,
    pass,
    fail: verdict('failed'),
    review: verdict('cantTell'),
    untested(reason, node) {
      if (node && !node.inScope) return;
      report.untested.push({ rules: [rule.id], reason, target: node && report.subjects[subjectOf(node)]!.target });
    },
    defer(node, data) {
      if (node.inScope) report.deferred.push({ rule: rule.id, subject: subjectOf(node), data });
    },
  };
}

/** Runs rules over one walk of the document. It only reads, so layout is computed at most once. */
export function runRules(checks: Record<string, Check>, request: RunRequest, page = new Page()): DocumentReport {
  const scope = applyScope(page, request.scope);
  const report: DocumentReport = {
    url: location.href,
    title: read(document, 'title'),
    failedToLoad: isErrorPage(),
    subjects: [],
    passed: [],
    verdicts: [],
    deferred: [],
    untested: [],
    frames: [],
  };
  if (scope.unmatched.length > 0)
    return { ...report, unmatched: { paths: scope.unmatched, present: selectorsPresent(page) } };
  if (report.failedToLoad || isBrowsersOwn()) return report;

  indexStyles(page);
  const subjects = new Map<PageNode, number>();
  const subjectOf = (node: PageNode): number => {
    if (!subjects.has(node)) subjects.set(node, report.subjects.push(describe(page, node.element)) - 1);
    return subjects.get(node)!;
  };
  const wholePage = window === window.top && page.root.inScope;
  for (const rule of request.rules) {
    if (rule.wholePage && !wholePage) continue;
    const reporter = reporterFor(rule, request.wantsAdvice, report, subjectOf);
    try {
      checks[rule.id]!(page, reporter);
    } catch (error) {
      reporter.untested(`The rule stopped with an error: ${error}`);
    }
  }
  for (const host of closedHosts(page)) {
    report.untested.push({
      rules: request.rules.filter((rule) => !rule.wholePage).map((rule) => rule.id),
      reason: `<${host.tag}> seems to have a closed shadow root, which script cannot read. Open it in test builds.`,
      target: describe(page, host.element).target,
    });
  }
  report.frames = framesOf(page, scope);
  return report;
}

export interface Engine {
  /** Nothing when it was asked to run only if due, and is not. */
  run(request: RunRequest): DocumentReport | Promise<DocumentReport | undefined>;
}

/** The bundler calls this with the checks that it has put in the bundle. */
export function createEngine(checks: Record<string, Check>): Engine {
  return {
    run(request) {
      const { images = {}, uneventful } = request.memory ?? {};
      const known = uneventful?.length;
      useImages(images);
      const read = (page: Page): DocumentReport => ({
        ...runRules(checks, request, page),
        moment: moment(),
        arrivedAt: tasks().arrivedAt,
        isAtWork: request.due === 'as it stands' && window !== top && earliestAtWork(page) !== undefined,
        learned: { uneventful: uneventful?.slice(known) },
      });
      // Reading again costs less than the screenshots that an unknown icon or texture would.
      const readAgain = async (): Promise<DocumentReport> => {
        const learned = await learnImages();
        const report = (await (request.due === 'as it stands' ? ifDue(request.due, read, uneventful) : atRest(read)))!;
        return { ...report, learned: { ...report.learned, images: learned } };
      };
      const readFirst = (page: Page): DocumentReport | Promise<DocumentReport> => {
        const report = read(page);
        return lacksImages() && hasPixelCandidates(page) ? readAgain() : report;
      };
      return request.due ? ifDue(request.due, readFirst, uneventful) : atRest(readFirst);
    },
  };
}
