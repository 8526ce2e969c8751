import { perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { roleOf, specOf } from './role.js';
import { ATTRIBUTES, type AttributeSpec, GLOBAL_ATTRIBUTES } from './spec.data.js';

export interface AriaUse {
  node: PageNode;
  /** Without `aria-`. */
  name: string;
  value: string;
}

export const attributeSpec = (name: string): AttributeSpec | undefined =>
  Object.hasOwn(ATTRIBUTES, name) ? ATTRIBUTES[name] : undefined;

/** Every `aria-*` attribute on an HTML or SVG element in scope. */
export const ariaUses = perPage((page): AriaUse[] =>
  page
    .withAttribute(...page.attributeNames.filter((name) => name.startsWith('aria-')))
    .filter((node) => node.inScope && (node.isHtml || node.isSvg))
    .flatMap((node) =>
      node.attributeNames
        .filter((name) => name.startsWith('aria-'))
        .map((name) => ({ node, name: name.slice(5), value: node.attr(name)! })),
    ),
);

/** ARIA in HTML lends these elements the attributes of a role, although they have none. */
function borrowedRole(node: PageNode): string {
  if (node.tag === 'audio' || node.tag === 'video') return 'application';
  if (node.tag === 'summary') return 'button';
  return node.tag === 'input' && node.inputType !== 'color' ? 'textbox' : '';
}

export function supportsAttribute(node: PageNode, name: string): boolean {
  return (
    GLOBAL_ATTRIBUTES.includes(name) || (specOf(roleOf(node) || borrowedRole(node))?.supports.includes(name) ?? false)
  );
}

/** How a message names what an element is. */
export const roleLabel = (node: PageNode): string =>
  /^(?:generic|)$/.test(roleOf(node)) ? `<${node.tag}> without a role` : `role ${roleOf(node)}`;
