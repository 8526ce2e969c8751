// Runs before the page's own scripts in browsers without DevTools, and notes what only DevTools could list later.
import { intercept } from '../acting/tasks.js';
import { hosts } from '../dom/internals.js';
import { listenerRecord } from '../dom/listener-record.js';

const record = listenerRecord();
record.isComplete = hosts().isComplete = true;

const captures = (options: unknown): boolean =>
  Boolean(typeof options === 'object' ? (options as EventListenerOptions | null)?.capture : options);

/** A bare call has no `this`, and means the window. */
const targetOf = (given: unknown): EventTarget => (given ?? window) as EventTarget;

function forget(target: EventTarget, [type, listener, options]: unknown[]): void {
  const all = record.byTarget.get(target) ?? [];
  const at = all.findIndex(
    (one) => one.type === type && one.listener === listener && one.capture === captures(options),
  );
  if (at >= 0) all.splice(at, 1);
}

intercept(EventTarget.prototype, 'addEventListener', (original, self, args) => {
  const result = original.apply(self, args);
  const [target, [type, listener, options]] = [targetOf(self), args];
  if (!listener || !(target instanceof Node || target === window)) return result;
  forget(target, args);
  if (!record.byTarget.has(target)) record.byTarget.set(target, []);
  const { signal } = Object(options) as AddEventListenerOptions;
  record.byTarget.get(target)!.push({ type: String(type), listener, capture: captures(options), signal });
  return result;
});

intercept(EventTarget.prototype, 'removeEventListener', (original, self, args) => {
  const result = original.apply(self, args);
  forget(targetOf(self), args);
  return result;
});

intercept(HTMLElement.prototype, 'attachInternals', (original, host, args) => {
  const internals = original.apply(host, args) as ElementInternals;
  hosts().internals.set(host as Element, internals);
  return internals;
});
