import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';

/** The refresh that the browser obeys: the first whose content parses. */
export function metaRefresh(page: Page): { node: PageNode; seconds: number } | undefined {
  for (const node of page.withTag('meta')) {
    const time =
      node.keyword('http-equiv') === 'refresh' &&
      /^\s*(?=[\d.])(\d*)[\d.]*(?:$|[;,\s])/.exec(node.attr('content') ?? '');
    if (time) return { node, seconds: Number(time[1]) };
  }
  return undefined;
}

/** How far each viewport element that says anything about it lets the user zoom. */
export function zoomLimits(page: Page): { node: PageNode; most: number; setting: string }[] {
  return page.withTag('meta').flatMap((node) => {
    if (node.keyword('name') !== 'viewport') return [];
    const valueOf = (key: string): string | undefined =>
      [...node.keyword('content').matchAll(new RegExp(`(?:^|[\\s,;])${key}\\s*=\\s*([^\\s,;]*)`, 'g'))].at(-1)?.[1];
    // CSS Device Adaptation: yes is 1, a device size is 10, and any other word is 0.
    const numberOf = (value: string): number =>
      value === 'yes' ? 1 : /^device-(?:width|height)$/.test(value) ? 10 : parseFloat(value) || 0;
    const [scalable, maximum] = [valueOf('user-scalable'), valueOf('maximum-scale')];
    if (scalable !== undefined && Math.abs(numberOf(scalable)) < 1)
      return { node, most: 1, setting: `user-scalable=${scalable}` };
    if (maximum !== undefined && numberOf(maximum) >= 0)
      return { node, most: numberOf(maximum), setting: `maximum-scale=${maximum}` };
    return scalable === undefined && maximum === undefined ? [] : { node, most: Infinity, setting: '' };
  });
}
