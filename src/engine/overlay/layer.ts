import { type Edges, grow, overlaps, shift } from '../dom/geometry.js';
import { groupBy } from '../dom/memo.js';
import { boxOf, queryAll } from '../dom/native.js';
import { OVERLAY_TAG } from '../dom/page.js';
import { stored } from '../store.js';

export interface Mark {
  element: Element;
  messages: string[];
}

const STYLES = `
  div { position: fixed; box-sizing: border-box; outline: 3px solid #c00021; box-shadow: 0 0 0 5px #fff; }
  p { position: fixed; margin: 0; max-width: min(24rem, 90vw); padding: 2px 6px; white-space: pre-line;
      font: 12px/1.4 system-ui, sans-serif; color: #fff; background: #c00021; border: 1px solid #fff; }`;

const HOST_STYLE =
  'all: initial; position: fixed; inset: 0; z-index: 2147483647; pointer-events: none; overflow: hidden;';

interface Layer {
  host: HTMLElement;
  shadow: ShadowRoot;
  marks: Mark[];
}

function createLayer(): Layer {
  const host = document.createElement(OVERLAY_TAG);
  host.setAttribute('aria-hidden', 'true');
  // Styled through the CSSOM, which a content security policy allows.
  host.style.cssText = HOST_STYLE;
  host.popover = 'manual';
  const layer = { host, shadow: host.attachShadow({ mode: 'open' }), marks: [] };
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  layer.shadow.adoptedStyleSheets = [sheet];
  for (const type of ['scroll', 'resize']) addEventListener(type, () => draw(layer), { capture: true, passive: true });
  return layer;
}

function place(part: HTMLElement, left: number, top: number): void {
  Object.assign(part.style, { left: `${left}px`, top: `${top}px` });
}

function draw({ shadow, marks }: Layer): void {
  const view = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  const shown = marks
    .map((mark) => ({ ...mark, box: boxOf(mark.element) }))
    .filter(({ element, box }) => element.isConnected && overlaps(grow(box, 1), view));
  const parts = shown.map(({ box, messages }) => {
    const [outline, label] = [document.createElement('div'), document.createElement('p')];
    Object.assign(outline.style, { width: `${box.width}px`, height: `${box.height}px` });
    place(outline, box.left, box.top);
    label.textContent = messages.join('\n');
    place(label, 0, 0);
    return { outline, label, box };
  });
  shadow.replaceChildren(...parts.map(({ outline }) => outline), ...parts.map(({ label }) => label));
  const taken: Edges[] = [];
  for (const { label, box, size } of parts.map((part) => ({ ...part, size: boxOf(part.label) }))) {
    const left = Math.max(Math.min(box.left, innerWidth - size.width), 0);
    const top = box.bottom + size.height + 4 < innerHeight ? box.bottom + 4 : Math.max(box.top - size.height - 4, 0);
    let area = shift(size, left, top);
    // Labels step down past each other, so that each stays readable.
    for (const other of taken.toSorted((a, b) => a.top - b.top))
      if (overlaps(area, other)) area = shift(area, 0, other.bottom - area.top + 1);
    taken.push(area);
    place(label, area.left, area.top);
  }
}

/** The element that a finding's selectors lead to. Within a frame, the frame stands for it. */
function elementAt(target: readonly string[]): Element | undefined {
  let element: Element | undefined;
  for (const selector of target) {
    const root = element ? element.shadowRoot : document;
    element = (root && queryAll(root, selector)[0]) ?? element;
  }
  return element;
}

/** Outlines the findings in a layer beside `body`. The application's own nodes are never touched. */
export function showFindings(findings: readonly { target: string[]; rule: string; message: string }[]): void {
  const layer = stored('overlay', createLayer);
  layer.marks = [...groupBy(findings, ({ target }) => elementAt(target))].flatMap(([element, own]) =>
    element ? { element, messages: own.map(({ rule, message }) => `${rule}: ${message}`) } : [],
  );
  layer.host.remove();
  if (layer.marks.length > 0) {
    document.documentElement.append(layer.host);
    // The top layer, so that it shows above modal dialogs too.
    layer.host.showPopover?.();
  }
  draw(layer);
}
