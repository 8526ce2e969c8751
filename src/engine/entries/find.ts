import { Page } from '../dom/page.js';
import { applyScope } from '../dom/scope.js';

export function first(path: string[]): Element | undefined {
  const page = new Page();
  applyScope(page, { include: [path], exclude: [] });
  return page.nodes.find((node) => node.inScope)?.element;
}
