import { queryAll, read } from './native.js';

/** What is left of a target that leads into a frame. */
export interface Onward {
  frame: Element;
  rest: string[];
}

/** The element of a finding's target, or the frame that it lies in. */
export function follow(target: string[]): { element: Element; onward?: Onward } | undefined {
  let root: Document | ShadowRoot | null = document;
  for (let step = 0; root && step < target.length; step++) {
    let element: Element | undefined;
    try {
      element = queryAll(root, target[step]!)[0];
    } catch {
      // Masking a secret can leave a selector that is not valid.
    }
    if (!element || step === target.length - 1) return element && { element };
    if (/^i?frame$/.test(read(element, 'localName'))) {
      return { element, onward: { frame: element, rest: target.slice(step + 1) } };
    }
    root = read(element, 'shadowRoot');
  }
  return undefined;
}
