import type { Subject } from '../model/findings.js';
import { type Watch, watch } from './acting/changes.js';
import { animationsIn, deepActiveElement, matchesSelector } from './dom/native.js';
import { describe } from './dom/describe.js';
import { shadowRootOf } from './dom/native.js';
import type { PageNode } from './dom/node.js';
import type { Page } from './dom/page.js';
import { isDisplayed, isExposed, isInert } from './dom/rendering.js';
import { type AppliedScope, isFrame, type Scope } from './dom/scope.js';
import { isVisible } from './dom/visibility.js';

export interface FrameEntry<Handle = Element> {
  element: Handle;
  subject: Subject;
  scope: Scope<Handle>;
  /** Why it cannot be entered. */
  unavailable?: string;
  /** It is of another origin, and the browser has no record that it arrived in full. */
  mayBeLoading: boolean;
  /** It differs whenever an audit of the frame may. `changes` is missing where the frame cannot be seen into. */
  stamp: { loads: number; size: string; changes?: string };
}

/** A driver that enters a frame which has not loaded waits for it, perhaps for ever. */
export function whyUnavailable(frame: PageNode): string | undefined {
  const inner = (frame.element as HTMLIFrameElement).contentDocument;
  // A document that we may not read has arrived from another origin.
  if (!inner) return undefined;
  const awaitsSource = frame.has('srcdoc') || !/^(?:about:|javascript:|$)/.test(frame.keyword('src'));
  if (inner.URL === 'about:blank' && awaitsSource && !inner.body?.hasChildNodes()) {
    return frame.keyword('loading') === 'lazy'
      ? 'The frame is lazy and has not loaded. Scroll it into view before the audit.'
      : 'The frame has not loaded.';
  }
  return inner.readyState === 'loading' && inner.URL !== location.href ? 'The frame is still loading.' : undefined;
}

export const mayBeLoading = ({ contentDocument, src }: HTMLIFrameElement): boolean =>
  !contentDocument && src.startsWith('http') && performance.getEntriesByName(src).length === 0;

/** Typing, focus, the pointer and scrolling change a frame's look without a change to its DOM. */
function stampOf({ element, rect }: PageNode): FrameEntry['stamp'] {
  const inner = (element as HTMLIFrameElement).contentDocument;
  const followed =
    inner?.defaultView && (Reflect.get(inner.defaultView, Symbol.for('curbcut.store.changes')) as Watch | undefined);
  const isInUse = deepActiveElement() === element || matchesSelector(element, ':hover');
  const isKnown =
    inner &&
    followed?.observed.has(inner) &&
    !isInUse &&
    inner.readyState === 'complete' &&
    animationsIn(inner).length === 0;
  const changes = isKnown ? [followed!.count, inner.defaultView!.scrollY, inner.fonts.status].join() : undefined;
  return { loads: watch().frameLoads, size: `${rect.width} ${rect.height}`, changes };
}

/** The frames in scope that someone can perceive. */
export function framesOf(page: Page, scope: AppliedScope): FrameEntry[] {
  return page.withTag('iframe', 'frame').flatMap((frame) => {
    const perceivable =
      isFrame(frame) && isDisplayed(frame) && !isInert(frame) && (isExposed(frame) || isVisible(frame));
    const inner = perceivable ? scope.inFrame(frame) : undefined;
    if (!inner) return [];
    return {
      element: frame.element,
      subject: describe(page, frame.element),
      scope: inner,
      unavailable: whyUnavailable(frame),
      stamp: stampOf(frame),
      mayBeLoading: mayBeLoading(frame.element as HTMLIFrameElement),
    };
  });
}

/** Custom elements that draw something although they have no content that we can see. */
export function closedHosts(page: Page): PageNode[] {
  const defined = page.tagNames.filter((tag) => tag.includes('-') && customElements.get(tag));
  return page.withTag(...defined).filter((node) => {
    if (!node.inScope || shadowRootOf(node.element) || !isDisplayed(node)) return false;
    if (node.children.length > 0 || node.ownText.trim() !== '') return false;
    const padding = node.px('padding-top') + node.px('padding-bottom');
    const drawnByStyles =
      node.css('background-image') !== 'none' || getComputedStyle(node.element, '::before').content !== 'none';
    return node.rect.width > 0 && node.rect.height > padding && !drawnByStyles;
  });
}
