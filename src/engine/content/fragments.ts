import { elementById } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import type { Page } from '../dom/page.js';

/** The element that a URL fragment leads to, as HTML finds it. */
export function fragmentTarget(page: Page, fragment: string): PageNode | undefined {
  const find = (name: string): PageNode | undefined =>
    page.nodeOf(elementById(document, name)) ??
    page.withAttribute('name').find((node) => node.tag === 'a' && node.attr('name') === name);
  try {
    return find(fragment) ?? find(decodeURIComponent(fragment));
  } catch {
    return undefined;
  }
}
