import type { SideEffects } from '../../model/findings.js';
import { standGuard } from '../acting/guard.js';
import { Patches } from '../acting/patches.js';
import { departuresHeard } from '../acting/stay.js';
import { takeTraces } from '../acting/traces.js';
import { Page } from '../dom/page.js';
import { isFrame } from '../dom/scope.js';
import { mayBeLoading, whyUnavailable } from '../frames.js';

export { takeTraces };

let standing: { patches: Patches; putBack(): Promise<void>; frames: Set<Element> } | undefined;

/** Guards the document, unless it is guarded. Gives the frames in it that it has not given before, hidden ones too. */
export function raise(withLoading: boolean): { element: Element; mayBeLoading: boolean }[] {
  const page = new Page();
  if (!standing) {
    const patches = new Patches();
    standing = { patches, putBack: standGuard(patches, page, window !== window.top), frames: new Set() };
  }
  const { frames } = standing;
  return page
    .withTag('iframe', 'frame')
    .filter((frame) => isFrame(frame) && !frames.has(frame.element) && !whyUnavailable(frame))
    .filter(({ element }) => withLoading || !mayBeLoading(element as HTMLIFrameElement))
    .map(({ element }) => {
      frames.add(element);
      return { element, mayBeLoading: mayBeLoading(element as HTMLIFrameElement) };
    });
}

export async function lower(): Promise<SideEffects> {
  const ending = standing;
  standing = undefined;
  try {
    await ending?.putBack();
    if (ending && window === window.top) await departuresHeard();
  } finally {
    ending?.patches.undo();
  }
  return takeTraces();
}

/** The numbers of the frames that lead here from the top. Nothing where one is in a shadow root, and so has none. */
export function wayFromTop(): number[] | undefined {
  const way: number[] = [];
  for (let inner: Window = window; inner !== window.top; inner = inner.parent) {
    const { parent } = inner;
    way.unshift(Array.from({ length: parent.length }, (_, index) => parent[index]).indexOf(inner));
  }
  return way.includes(-1) ? undefined : way;
}
