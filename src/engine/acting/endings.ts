// Whether a script waits for an animation to end. If none does, nothing but the animation itself is still to come.
import { read, rootOf } from '../dom/native.js';
import { reactHandlers } from '../dom/react.js';
import { stored } from '../store.js';
import { intercept, tasks } from './tasks.js';

const ENDING = /(?:animation|transition)end$/i;

const heard = (): WeakSet<object> => stored('endings', () => new WeakSet());

/** Before the page's own scripts. */
export function trackEndings(): void {
  intercept(EventTarget.prototype, 'addEventListener', (original, target, args) => {
    if (typeof args[0] === 'string' && ENDING.test(args[0])) heard().add(target ?? window);
    return original.apply(target, args);
  });
  const finished = Object.getOwnPropertyDescriptor(Animation.prototype, 'finished');
  if (!finished?.get) return;
  intercept(finished, 'get', (original, animation) => (heard().add(animation), original.call(animation)));
  Object.defineProperty(Animation.prototype, 'finished', finished);
}

/** React listens on its root for everything, so there the element's own handlers tell. */
function listens(target: EventTarget): boolean {
  const { onanimationend, ontransitionend } = target as HTMLElement;
  const handlers = reactHandlers(target);
  if (onanimationend || ontransitionend || handlers?.some((type) => ENDING.test(type))) return true;
  return heard().has(target) && !Object.keys(target).some((key) => key.startsWith('__reactContainer'));
}

export function isAwaitedByScript(animation: Animation): boolean {
  const isStyled = animation instanceof CSSAnimation || animation instanceof CSSTransition;
  if (tasks().tracking !== 'early' || !isStyled || animation.onfinish || heard().has(animation)) return true;
  let element: Element | undefined = (animation.effect as KeyframeEffect | null)?.target ?? undefined;
  for (; element; element = read(element, 'assignedSlot') ?? read(element, 'parentElement') ?? hostOf(element))
    if (listens(element) || (!read(element, 'parentElement') && listens(rootOf(element)))) return true;
  return listens(window);
}

const hostOf = (element: Element): Element | undefined => (rootOf(element) as ShadowRoot).host;
