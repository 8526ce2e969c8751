// Steps through the flat tree one node at a time, so that a step costs the same however many siblings there are.
import { read, shadowRootOf } from '../../engine/dom/native.js';

const assignedTo = (element: Element): Node[] => (element instanceof HTMLSlotElement ? element.assignedNodes() : []);

const slotOf = (node: Node): HTMLSlotElement | null => read(node as Element, 'assignedSlot') ?? null;

/** Nothing for the root, and for what is not shown at all, such as a host's child that no slot takes. */
export function flatParent(node: Node): Element | undefined {
  const parent = slotOf(node) ?? read(node, 'parentNode');
  if (parent instanceof ShadowRoot) return parent.host;
  if (!(parent instanceof Element)) return undefined;
  return slotOf(node) || !(shadowRootOf(parent) || assignedTo(parent).length > 0) ? parent : undefined;
}

/** The first child, or going backward the last. */
export function flatChild(element: Element, isForward: boolean): Node | undefined {
  const assigned = assignedTo(element).at(isForward ? 0 : -1);
  return (
    assigned ??
    read<Node, 'firstChild' | 'lastChild'>(shadowRootOf(element) ?? element, isForward ? 'firstChild' : 'lastChild') ??
    undefined
  );
}

export function flatSibling(node: Node, isForward: boolean): Node | undefined {
  const [slot, way] = [slotOf(node), isForward ? 'nextSibling' : 'previousSibling'] as const;
  let sibling = read(node, way);
  while (sibling && slotOf(sibling) !== slot) sibling = read(sibling, way);
  return sibling ?? undefined;
}
