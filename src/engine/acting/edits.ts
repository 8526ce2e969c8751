// Text that our keys changed, as Tab does in an editor, and the ways to take that back.
import { attributeOf, boxOf, deepActiveElement, read, tagOf, textContentOf } from '../dom/native.js';
import type { Page } from '../dom/page.js';
import { isOnMac } from '../dom/platform.js';
import { dispatchKey } from './keys.js';
import type { Patches } from './patches.js';
import { settle } from './rest.js';
import { noteNotUndone } from './traces.js';
import { delay } from './wait.js';

type Field = HTMLInputElement | HTMLTextAreaElement;

/** One place to type in. */
interface Editor {
  element: HTMLElement;
  before: string;
  text(): string;
  /** Writes the old text in, and tells the page. Missing where the text is only a picture of the editor's own model. */
  overwrite?(): void;
}

const MOST_UNDOS = 40;
/** An editor draws in a later frame, from a loop that is too routine to be waited for. */
const REDRAW = 50;
const NOT_TEXT = /^(?:checkbox|radio|file|button|submit|reset|image|hidden)$/;

const isField = (target: unknown): target is Field =>
  target instanceof HTMLTextAreaElement || (target instanceof HTMLInputElement && !NOT_TEXT.test(target.type));

const tell = (element: Element, type: string): boolean =>
  element.dispatchEvent(new Event(type, { bubbles: true, composed: type === 'input' }));

function fieldEditor(element: Field): Editor {
  const before = element.value;
  const overwrite = (): void => {
    // Through the prototype, or React takes the change for its own and ignores it.
    Reflect.set(Object.getPrototypeOf(element), 'value', before, element);
    tell(element, 'input');
  };
  return { element, before, text: () => element.value, overwrite };
}

/** The same nodes go back, since editors and frameworks hold on to them. */
function richEditor(element: HTMLElement): Editor {
  const nodes = new Map<Node, Node[] | string>();
  const remember = (node: Node): void => {
    nodes.set(node, node instanceof CharacterData ? node.data : [...node.childNodes]);
    node.childNodes.forEach(remember);
  };
  remember(element);
  const overwrite = (): void => {
    for (const [node, held] of nodes) {
      if (typeof held === 'string') {
        if (node.nodeValue !== held) node.nodeValue = held;
      } else if (held.length !== node.childNodes.length || held.some((child, at) => child !== node.childNodes[at])) {
        (node as Element).replaceChildren(...held);
      }
    }
    tell(element, 'input');
  };
  return { element, before: textContentOf(element), text: () => textContentOf(element), overwrite };
}

function isUnseen(field: Element): boolean {
  const isSliver = (box: Element | null): boolean => box !== null && Math.min(boxOf(box).width, boxOf(box).height) <= 2;
  return isSliver(field) || isSliver(read(field, 'parentElement')) || getComputedStyle(field).opacity === '0';
}

function editorAt(target: unknown): Editor | undefined {
  if (!(target instanceof HTMLElement)) return undefined;
  // Code editors take keys in a field that cannot be seen, and draw their text beside it.
  const isKeySink = Reflect.get(target, 'editContext') || (target instanceof HTMLTextAreaElement && isUnseen(target));
  const around =
    isKeySink && (read(target, 'parentElement')?.textContent ? target : read(target, 'parentElement'))?.parentElement;
  if (around) return { element: target, before: textContentOf(around), text: () => textContentOf(around) };
  if (isField(target)) return fieldEditor(target);
  return target.isContentEditable ? richEditor(target) : undefined;
}

/** An editor with a model of its own is only truly put back by its own Undo. */
async function undoIn({ element, text, before }: Editor): Promise<void> {
  const modifier = isOnMac() ? { metaKey: true } : { ctrlKey: true };
  const press = async (shiftKey: boolean): Promise<void> => {
    dispatchKey(element, { key: 'z', code: 'KeyZ', keyCode: 90, shiftKey, ...modifier });
    await delay(REDRAW);
    await settle();
  };
  for (let undos = 0; undos < MOST_UNDOS && text() !== before; undos++) {
    const shown = text();
    await press(false);
    if (text() === shown) return;
    // That step held what was typed before we came.
    if (shown.length > before.length && text().length < before.length) return press(true);
  }
}

export class Edits {
  private readonly editors = new Map<unknown, Editor | undefined>();

  constructor(patches: Patches, page: Page) {
    const meet = (target: unknown): void => {
      if (!this.editors.has(target)) this.editors.set(target, editorAt(target));
    };
    const focused = deepActiveElement();
    meet(focused);
    for (const root of [window, ...page.roots.slice(1)]) {
      patches.listen(root, 'focus', (event) => meet(event.composedPath()[0]));
      if (isField(focused)) holdChange(patches, root, focused);
    }
  }

  private get changed(): Editor[] {
    return [...this.editors.values()].flatMap((editor) => (editor && editor.text() !== editor.before ? editor : []));
  }

  areOpen(): boolean {
    return this.changed.length > 0;
  }

  async putBack(): Promise<void> {
    for (const editor of this.changed.filter(({ element }) => read(element, 'isConnected'))) {
      if (!(editor.element instanceof HTMLInputElement)) await undoIn(editor);
      if (editor.text() === editor.before) continue;
      editor.overwrite?.();
      await settle();
      const name = attributeOf(editor.element, 'aria-label') ?? (editor.element.id || tagOf(editor.element));
      if (editor.text() !== editor.before) noteNotUndone(`Keys changed the text of "${name}".`);
    }
  }
}

/** A field says `change` once, as focus leaves it. For what a test has typed, that is kept until the test itself moves on. */
function holdChange(patches: Patches, root: EventTarget, field: Field): void {
  patches.listen(root, 'change', (event) => {
    if (event.target !== field || !event.isTrusted) return;
    event.stopImmediatePropagation();
    const { value } = field;
    const deliver = (): unknown => field.value === value && tell(field, 'change');
    patches.onUndo(() => field.addEventListener('blur', deliver, { once: true, capture: true }));
  });
}
