import { rootOf, shadowRootOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';

/** Whether a host has handed an ARIA attribute on to an element in its shadow root, where it takes effect. */
export function passesInward(host: PageNode, attribute: string): boolean {
  if (!host.tag.includes('-') || !shadowRootOf(host.element)) return false;
  const value = host.attr(attribute);
  const isOn = String(value === 'true');
  return host.descendants().some((inner) => {
    if (rootOf(inner.element) === rootOf(host.element)) return false;
    if (inner.attr(attribute) === value) return true;
    const native = inner.tag === 'input' ? Reflect.get(inner.element, attribute.slice('aria-'.length)) : undefined;
    return typeof native === 'boolean' && String(native) === isOn;
  });
}
