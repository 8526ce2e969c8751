// Dialogs and popovers that our keys opened or closed.
import { nameOf } from '../aria/name.js';
import { roleOf } from '../aria/role.js';
import { deepActiveElement, matchesSelector } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { Page } from '../dom/page.js';
import { isDisplayed } from '../dom/rendering.js';
import { isDialog } from '../dom/tab-order.js';
import { dispatchKey, ESCAPE } from './keys.js';
import { settle } from './rest.js';
import { WAITS } from './waits.js';
import { noteNotUndone } from './traces.js';
import { onlyCloses } from './words.js';

export interface Popups {
  /** Closes those that are new. Gives whether there were any. */
  closeNew(): Promise<boolean>;
  /** Also opens again what it can, and notes the rest. */
  putBack(): Promise<void>;
}

const isOpenPopover = ({ element }: PageNode): boolean =>
  Boolean((element as HTMLElement).popover) && matchesSelector(element, ':popover-open');

function openIn(page: Page): PageNode[] {
  const candidates = new Set([...page.withTag('dialog'), ...page.withAttribute('role', 'aria-modal', 'popover')]);
  return [...candidates].filter((node) => (isDialog(node) && isDisplayed(node)) || isOpenPopover(node));
}

const mention = (node: PageNode): string => (nameOf(node) ? `The dialog "${nameOf(node)}"` : 'A dialog');

async function close(node: PageNode): Promise<void> {
  const { element } = node;
  if (element instanceof HTMLDialogElement) return element.close();
  if (isOpenPopover(node)) return (element as HTMLElement).hidePopover();
  const isOpen = async (): Promise<boolean> => {
    await settle(WAITS.toggle);
    return openIn(new Page()).some((other) => other.element === element);
  };
  const focused = node.page.nodeOf(deepActiveElement());
  dispatchKey(focused && node.contains(focused) ? focused.element : element, ESCAPE);
  if (!(await isOpen())) return;
  const closer = node.descendants().find((inner) => roleOf(inner) === 'button' && onlyCloses(nameOf(inner)));
  (closer?.element as HTMLElement | undefined)?.click();
  if (await isOpen()) noteNotUndone(`${mention(node)} was opened, and would not close.`);
}

export function markPopups(page: Page): Popups {
  const before = new Map(
    openIn(page).map((node) => [
      node.element,
      { said: mention(node), wasModal: matchesSelector(node.element, ':modal'), isDialog: isDialog(node) },
    ]),
  );
  async function closeNew(open = openIn(new Page())): Promise<boolean> {
    const opened = open.filter(({ element }) => !before.has(element));
    for (const node of opened.toReversed()) await close(node);
    return opened.length > 0;
  }
  async function putBack(): Promise<void> {
    const open = openIn(new Page());
    await closeNew(open);
    for (const [element, { said, wasModal, isDialog: matters }] of before) {
      if (open.some((node) => node.element === element)) continue;
      const { isConnected, popover } = element as HTMLElement;
      if (isConnected && popover) (element as HTMLElement).showPopover();
      else if (isConnected && element instanceof HTMLDialogElement && !element.open)
        element[wasModal ? 'showModal' : 'show']();
      else if (matters) noteNotUndone(`${said} was closed.`);
    }
  }
  return { closeNew: () => closeNew(), putBack };
}
