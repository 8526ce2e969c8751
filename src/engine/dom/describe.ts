import type { Subject } from '../../model/findings.js';
import { identityOf } from './identity.js';
import { likenessOf } from './likeness.js';
import { attributeNamesOf, attributeOf, read } from './native.js';
import type { Page } from './page.js';
import { selectorsOf } from './selector.js';
import { collapse, shorten } from './text.js';

const SNIPPET_LENGTH = 240;
const VOID = /^(?:area|base|br|col|embed|frame|hr|img|input|link|meta|source|track|wbr)$/;

/** A revealed password is a text field, so its other attributes are read for hints too. */
export const holdsSecret = (element: Element): boolean =>
  /hidden|passw|one-time-code/i.test(
    ['type', 'autocomplete', 'name', 'id'].map((name) => attributeOf(element, name)).join(),
  );

function openTag(element: Element, tag: string): string {
  const attributes = attributeNamesOf(element).map((name) => {
    const secret = name === 'value' && tag === 'input' && holdsSecret(element);
    const value = secret ? '***' : shorten(attributeOf(element, name) ?? '', 80);
    return ` ${name}="${value.replaceAll('"', '&quot;')}"`;
  });
  return `<${tag}${attributes.join('')}>`;
}

/** Built by hand: `outerHTML` would serialise a whole subtree, and the passwords in it. */
function snippetOf(element: Element, room: number): string {
  const tag = read(element, 'localName');
  let html = openTag(element, tag);
  if (VOID.test(tag)) return html;
  for (let child = read(element, 'firstChild'); child; child = read(child, 'nextSibling')) {
    if (html.length >= room || tag === 'html' || tag === 'body') return `${html}…</${tag}>`;
    if (child instanceof Element) html += snippetOf(child, room - html.length);
    else if (child instanceof Text)
      html += shorten(child.data.slice(0, 1000).replace(/\s+/g, ' '), 100).replaceAll('<', '&lt;');
  }
  return `${html}</${tag}>`;
}

/** How a finding names an element. Built for findings only. */
export function describe(page: Page, element: Element): Subject {
  return {
    target: selectorsOf(page, element),
    html: shorten(collapse(snippetOf(element, SNIPPET_LENGTH / 2)), SNIPPET_LENGTH * 2),
    identity: identityOf(element),
    likeness: likenessOf(element),
  };
}
