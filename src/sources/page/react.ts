import type { Looks, Maker } from '../clues.js';
import { codeOf, component, type Loose, MOST_MAKERS, propertyOf } from './loose.js';

/** Through `memo()` and `forwardRef()`. */
const functionOf = (type: Loose): Loose =>
  typeof type === 'function' ? type : type && functionOf(type.render ?? type.type);

const nameOf = ({ type, name }: Loose): string | undefined =>
  type?.displayName || functionOf(type)?.displayName || functionOf(type)?.name || name || undefined;

/** React 19 makes an error for each element. Its second frame is the line that wrote the element. */
function callIn(error: Loose): Maker['call'] {
  const frames = [...String(error?.stack).matchAll(/^(.*?)(\b(?:https?|file):\/\/\S+?):(\d+):(\d+)\)?$/gm)];
  const [, caller, url, line, column] = frames[1] ?? [];
  // WebKit drops the frame of a function that ends in a call, which leaves React's own.
  if (/react.stack.bottom.frame|renderWithHooks/.test(caller ?? '')) return undefined;
  return url ? { url, line: Number(line), column: Number(column) } : undefined;
}

function inDevelopment(start: Loose, looks: Looks): Maker[] {
  const makers: Maker[] = [];
  for (let [fiber, wrote] = [start, looks]; fiber && makers.length < MOST_MAKERS;) {
    const owner = fiber._debugOwner ?? fiber.owner;
    const { fileName: file, lineNumber: line } = fiber._debugSource ?? {};
    const call = callIn(fiber._debugStack ?? fiber.debugStack);
    makers.push({
      component: owner && nameOf(owner),
      wrote,
      file,
      line,
      call,
      code: call ? undefined : codeOf(functionOf(owner?.type)),
    });
    [fiber, wrote] = [owner, component(owner && nameOf(owner))];
  }
  return makers;
}

const MOST_DEPTH = 40;

/** Whether a component was handed these props in an element, and so did not write it. */
function holds(value: Loose, props: object, depth = 0): boolean {
  if (typeof value !== 'object' || value === null || depth > MOST_DEPTH) return false;
  if (Array.isArray(value)) return value.some((item) => holds(item, props, depth + 1));
  return (
    !!value.$$typeof &&
    (value.props === props || Object.values(value.props ?? {}).some((item) => holds(item, props, depth + 1)))
  );
}

/** A production build does not note who wrote an element. It is the nearest component that was not handed it. */
function inProduction(start: Loose, looks: Looks): Maker[] {
  const makers: Maker[] = [];
  let [written, wrote] = [start, looks];
  for (let above = start.return; above && makers.length < MOST_MAKERS; above = above.return) {
    const code = codeOf(functionOf(above.type));
    const given = [above, above.alternate].flatMap((fiber) => Object.values(fiber?.memoizedProps ?? {}));
    const isHanded = [written, written.alternate].some((fiber) => fiber && holds(given, fiber.memoizedProps));
    if (!code || isHanded) continue;
    makers.push({ code, wrote });
    [written, wrote] = [above, component('')];
  }
  return makers;
}

export function reactMakers(element: Element, looks: Looks): Maker[] {
  const fiber = propertyOf(element, '__reactFiber$');
  if (!fiber) return [];
  return '_debugOwner' in fiber ? inDevelopment(fiber, looks) : inProduction(fiber, looks);
}
