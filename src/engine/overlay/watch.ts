import { OVERLAY_TAG, Page } from '../dom/page.js';
import type { Check } from '../rule.js';
import { runRules } from '../run.js';
import { showFindings } from './layer.js';

const isOurs = (record: MutationRecord): boolean =>
  [record.target, ...record.addedNodes, ...record.removedNodes].some(
    (node) => node.nodeName.toLowerCase() === OVERLAY_TAG,
  );

/**
 * Rechecks the page as it changes. The script element takes `data-skip` (rule ids), `data-exclude`
 * (a selector) and `data-delay` (milliseconds).
 */
export function watchPage(checks: Record<string, Check>): void {
  const { skip = '', exclude, delay: given } = document.currentScript?.dataset ?? {};
  const quiet = Number(given) || 300;
  const skipped = skip.split(/[\s,]+/).filter(Boolean);
  for (const id of skipped)
    if (!(id in checks)) console.warn(`curbcut: data-skip names "${id}", which is not one of the overlay's rules.`);
  const rules = Object.keys(checks)
    .filter((id) => !skipped.includes(id))
    .map((id) => ({ id }));

  let timer: ReturnType<typeof setTimeout> | undefined;
  let firstChange: number | undefined;
  const observer = new MutationObserver((records) => records.every(isOurs) || schedule());

  function recheck(): void {
    firstChange = undefined;
    const page = new Page();
    for (const root of page.roots)
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    const { verdicts, subjects } = runRules(
      checks,
      { rules, scope: { exclude: exclude ? [[exclude]] : [] }, wantsAdvice: false },
      page,
    );
    showFindings(
      verdicts
        .filter(({ outcome }) => outcome === 'failed')
        .map(({ rule, message, subject }) => ({ rule, message, target: subjects[subject]!.target })),
    );
  }

  /** Debounced, but a page that never rests is still checked now and then. */
  function schedule(): void {
    firstChange ??= performance.now();
    if (performance.now() - firstChange > quiet * 5) return;
    clearTimeout(timer);
    timer = setTimeout(recheck, quiet);
  }

  for (const type of ['load', 'resize', 'transitionend', 'change']) addEventListener(type, schedule, true);
  schedule();
}
