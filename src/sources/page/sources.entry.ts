import { describe } from '../../engine/dom/describe.js';
import { follow, type Onward } from '../../engine/dom/follow.js';
import { queryAll } from '../../engine/dom/native.js';
import type { Measurements } from '../../model/findings.js';
import { NearPage } from '../../reader/page/near-page.js';
import { wordsFor } from '../../reader/page/words.js';
import type { Clues, Facts } from '../clues.js';
import { sheetsUsed } from './declarations.js';
import { markupOf } from './makers.js';
import { stylesOf } from './styles.js';

export interface Question {
  target: string[];
  rule: string;
  message: string;
  measured?: Measurements;
  /** The element must have this markup: the finding is of a state that may have gone. */
  html?: string;
}

/** Rules whose fault is in what a screen reader says of the element. */
const ABOUT_SPEECH = /-name$|^image-name-placeholder$|^focusable-role$/;

function scriptAddresses(): string[] {
  const loaded = performance.getEntriesByType('resource') as PerformanceResourceTiming[];
  const named = [...queryAll(document, 'script[src], link[rel="modulepreload"]')] as (HTMLScriptElement &
    HTMLLinkElement)[];
  const imported = loaded.filter(
    ({ initiatorType, name }) => initiatorType === 'script' || /\.m?js(?:$|\?)/.test(name),
  );
  return [...new Set([...named.map(({ src, href }) => src ?? href), ...imported.map(({ name }) => name)])];
}

export function investigate(questions: Question[]): { facts: Facts; answers: { clues?: Clues; onward?: Onward }[] } {
  const page = new NearPage();
  const answers = questions.map(({ target, rule, message, measured, html }) => {
    const found = follow(target);
    const node = page.nodeOf(found?.element);
    if (!node || found?.onward) return { onward: found?.onward };
    if (html !== undefined && describe(page, node.element).html !== html) return {};
    const speech = ABOUT_SPEECH.test(rule) ? wordsFor(node, true) : undefined;
    return { clues: { markup: markupOf(node), ...stylesOf(node, rule, message, measured), speech } };
  });
  const facts = {
    url: location.href,
    loadedAt: performance.timeOrigin,
    scripts: scriptAddresses(),
    sheets: [...sheetsUsed(page).values()],
  };
  return { facts, answers };
}

/** For what Node cannot reach, as behind a Grid. With `only-if-cached` no request leaves the browser. */
export async function fetchText(
  url: string,
  cache: RequestCache,
  mostBytes: number,
  patience: number,
): Promise<string | undefined> {
  try {
    const response = await fetch(url, {
      cache,
      mode: 'same-origin',
      redirect: 'error',
      signal: AbortSignal.timeout(patience),
    });
    if (!response.ok || Number(response.headers.get('content-length')) > mostBytes) return undefined;
    const text = await response.text();
    return text.length > mostBytes ? undefined : text;
  } catch {
    return undefined;
  }
}
