// Whether a form that script has sent is still waiting for its answer, and what the page has drawn since.
import { EVERY_CHANGE, watch } from '../acting/changes.js';
import { type Task, tasks } from '../acting/tasks.js';
import { now } from '../acting/wait.js';
import { read } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { stored } from '../store.js';

/** In milliseconds. A longer timer is a toast's or a session's, and no part of the answer. */
const LONGEST_TIMER = 800;
/** A request that starts this soon is the form's own, even if its address looks like a poll's. */
const AT_ONCE = 100;
/** What a framework may take to draw an answer. */
const DRAWING = 50;

interface Sending {
  since?: number;
  observer?: MutationObserver;
  records: MutationRecord[];
}

const sending = (): Sending => stored<Sending>('sending', () => ({ records: [] }));

export function forgetSending(): void {
  sending().observer?.disconnect();
  Object.assign(sending(), { since: undefined, records: [] });
}

export function noteSending(roots: readonly Node[]): void {
  forgetSending();
  const observer = new MutationObserver((records) => records.forEach((record) => sending().records.push(record)));
  for (const root of roots) observer.observe(root, EVERY_CHANGE);
  Object.assign(sending(), { since: now(), observer });
}

function isOwed(since: number): boolean {
  const belongs = ({ kind, delay, isRoutine, since: start }: Task): boolean =>
    start >= since &&
    (kind === 'request'
      ? !isRoutine || start - since < AT_ONCE
      : !isRoutine && kind === 'timer' && delay <= LONGEST_TIMER);
  const { pending, lastEnd } = tasks();
  return [...pending].some(belongs) || now() < Math.max(Math.max(since, lastEnd) + DRAWING, watch().stillFrom);
}

/** What has been drawn since, such as "Saving…", is no part of the old page, and a test may be looking for just that. */
function isNew(node: PageNode): boolean {
  const { page } = node;
  const nodeOf = (inner: Node): PageNode | undefined =>
    page.nodeOf(inner instanceof Element ? inner : read(inner, 'parentElement'));
  return sending().records.some(({ target, addedNodes, attributeName }) => {
    const changed = nodeOf(target);
    if (!changed) return false;
    if (attributeName) return changed === node || (/^(?:hidden|open)$/.test(attributeName) && changed.contains(node));
    const isAdded = [...addedNodes].some((added) => added instanceof Element && page.nodeOf(added)?.contains(node));
    return isAdded || node.contains(changed);
  });
}

/** Whether to read these elements now would be to read the page as it was before the answer. */
export function awaitsAnswer(nodes: readonly PageNode[]): boolean {
  const { since } = sending();
  if (since === undefined) return false;
  if (isOwed(since)) return nodes.length === 0 || !nodes.every(isNew);
  forgetSending();
  return false;
}
