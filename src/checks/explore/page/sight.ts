// What a page shows at one moment, and what has appeared since.
import { isNativelyFocusable } from '../../../engine/dom/focus.js';
import { pseudoStyle } from '../../../engine/dom/generated.js';
import { perPage } from '../../../engine/dom/memo.js';
import { read } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import type { Page } from '../../../engine/dom/page.js';
import { isInTopLayer } from '../../../engine/dom/rendering.js';
import { collapse } from '../../../engine/dom/text.js';
import { hasVisibleBox, hasVisibleText } from '../../../engine/dom/visibility.js';
import { regionOf } from '../../../engine/aria/live-regions.js';
import { hasRole } from '../../../engine/aria/states.js';
import { isDialog, isOutOfFlow } from '../../../engine/layers/popups.js';

/** Each piece of content, with a sketch by which it is known again once a framework has drawn it anew. */
export type Sight = Map<Element, string>;

export const sketchOf = (node: PageNode): string => `${node.tag} ${collapse(node.ownText) || (node.attr('src') ?? '')}`;

/** The text, pictures and controls that can be seen. */
export const contentOf = perPage((page): PageNode[] =>
  page.nodes.filter(
    (node) =>
      hasVisibleText(node) ||
      ((/^(?:img|video|canvas)$/.test(node.tag) || isNativelyFocusable(node)) && hasVisibleBox(node)),
  ),
);

export const sightOf = (page: Page): Sight => new Map(contentOf(page).map((node) => [node.element, sketchOf(node)]));

export interface Difference {
  fresh: PageNode[];
  /** How many pieces are no longer shown. */
  missing: number;
}

export function differenceFrom(before: Sight, page: Page): Difference {
  const shown = new Set(contentOf(page).map(({ element }) => element));
  const replaced = new Map<string, number>();
  let missing = 0;
  for (const [element, sketch] of before) {
    if (shown.has(element)) continue;
    missing++;
    if (!read(element, 'isConnected')) replaced.set(sketch, (replaced.get(sketch) ?? 0) + 1);
  }
  const fresh = contentOf(page).filter((node) => {
    if (before.has(node.element)) return false;
    const left = replaced.get(sketchOf(node));
    if (!left) return true;
    replaced.set(sketchOf(node), left - 1);
    missing--;
    return false;
  });
  return { fresh, missing };
}

/** A toast or a status line comes and goes in its own time, so it is no state to rest in. */
export function isMessage(node: PageNode, trigger: PageNode | undefined): boolean {
  const region = regionOf(node);
  if (node.closest((up) => hasRole(up, 'tooltip'))) return false;
  return region !== null && !(trigger && region.contains(trigger));
}

/** The outermost elements that hold these pieces and nothing that was shown already. */
export function rootsOf(fresh: readonly PageNode[], trigger: PageNode | undefined): PageNode[] {
  if (!fresh[0]) return [];
  const isFresh = new Set(fresh);
  const holdsOld = new Set<PageNode>();
  for (const old of [...contentOf(fresh[0].page).filter((node) => !isFresh.has(node)), trigger, fresh[0].page.body])
    for (let up = old ?? null; up && !holdsOld.has(up); up = up.parent) holdsOld.add(up);
  const roots = fresh.map((node) => node.closest((up) => !up.parent || holdsOld.has(up.parent))!);
  return [...new Set(roots)];
}

/** The words of a tooltip that a style sheet draws. */
export function generatedTip(node: PageNode): string {
  const texts = (['::before', '::after'] as const).map((pseudo) => {
    const style = pseudoStyle(node, pseudo);
    const shows = style?.position === 'absolute' && style.visibility === 'visible' && Number(style.opacity) > 0;
    if (!shows || /^url\(|gradient\(/.test(style.content)) return '';
    return style.content.replace(/attr\(([\w-]+)\)/, (_, name: string) => node.attr(name) ?? '').replaceAll('"', '');
  });
  return texts.find((text) => /\p{L}{2}/u.test(text)) ?? '';
}

/** Whether the content floats over the page. A press may also change something small where it happened. */
export function floats(fresh: PageNode[], roots: PageNode[]): boolean {
  const floating = fresh.filter((node) => {
    const box = node.closest((up) => isOutOfFlow(up) || isInTopLayer(up));
    return box !== undefined && (roots.some((root) => root.contains(box)) || node.closest(isDialog) !== undefined);
  });
  return floating.length > fresh.length / 2;
}
