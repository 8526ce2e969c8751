import { descriptionOf, nameOf } from '../aria/name.js';
import { roleOf } from '../aria/role.js';
import { Page } from '../dom/page.js';

export interface Semantics {
  role: string;
  name: string;
  description: string;
}

export function semanticsOf(elements: Element[]): Semantics[] {
  const page = new Page();
  return elements.map((element) => {
    const node = page.nodeOf(element);
    if (!node) return { role: '', name: '', description: '' };
    return { role: roleOf(node), name: nameOf(node), description: descriptionOf(node) };
  });
}
