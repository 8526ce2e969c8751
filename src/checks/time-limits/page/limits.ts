// The timers that may set a time limit, and the actions that one may take away.
import type { Subject } from '../../../model/findings.js';
import type { Notes } from '../../../engine/acting/notes.js';
import { type Task, tasks } from '../../../engine/acting/tasks.js';
import { mayClose, onlyCloses } from '../../../engine/acting/words.js';
import { regionOf } from '../../../engine/aria/live-regions.js';
import { nameOf } from '../../../engine/aria/name.js';
import { withRole } from '../../../engine/aria/role.js';
import { describe } from '../../../engine/dom/describe.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { hasVisibleBox } from '../../../engine/dom/visibility.js';
import { mention } from '../../../engine/locate/explain.js';

export const RULE = 'time-limit';

/** Shorter timers are the steps of an animation. */
export const SHORTEST_STAY = 1500;
/** Shorter timers than this are for messages, and longer ones for the page. */
export const SHORTEST_SESSION = 60_000;
/** WCAG 2.2.1 exempts a limit of more than 20 hours, and asks for 20 seconds to answer a warning. */
const LONGEST_LIMIT = 20 * 3_600_000;
export const WARNING_TIME = 20_000;

export const dueOf = ({ since, delay }: Task): number => since + delay;

/** Pending timers of at least this length, the next first. */
export const timersFrom = (shortest: number): Task[] =>
  [...tasks().pending]
    .filter(({ kind, delay }) => kind === 'timer' && delay >= shortest && delay <= LONGEST_LIMIT)
    .sort((a, b) => dueOf(a) - dueOf(b));

export function lengthOf({ delay }: Task): string {
  const [count, unit] = delay < 2 * SHORTEST_SESSION ? [delay / 1000, 'seconds'] : [delay / 60_000, 'minutes'];
  return `${Math.round(count * 10) / 10} ${unit}`;
}

const shownButtons = (page: Page): PageNode[] => withRole(page, 'button').filter(hasVisibleBox);

/** A button, with all that cannot be read of it once it has gone. */
export interface Action {
  node: PageNode;
  name: string;
  label: string;
  subject: Subject;
  isInMessage: boolean;
}

/** Buttons in a message or a floating box that do more than close it. */
export function actionsOf(page: Page): Action[] {
  const buttons = shownButtons(page).filter(
    (button) =>
      button.inScope &&
      /\p{L}/u.test(nameOf(button)) &&
      !onlyCloses(nameOf(button)) &&
      (regionOf(button) !== null || button.closest((up) => up.css('position') === 'fixed') !== undefined),
  );
  return buttons.map((node) => ({
    node,
    name: nameOf(node),
    label: mention(node),
    subject: describe(page, node.element),
    isInMessage: regionOf(node) !== null,
  }));
}

/** No button of that name is left. */
export const isLost = ({ name }: Action, page = new Page()): boolean =>
  !shownButtons(page).some((button) => nameOf(button) === name);

/** English names are known not to mean Close. In another language, a message's only button may. */
export function reportLost(notes: Notes, lost: readonly Action[], timer: Task): void {
  const [action] = lost;
  if (!action) return;
  const found = `A timer takes ${action.label} away after ${lengthOf(timer)}, and the page has no other like it.`;
  const fix = 'Keep the message until it is dismissed, or offer the action elsewhere too.';
  const isEnglish = /^(?:en\b|$)/.test(action.node.page.root.keyword('lang'));
  const isSure = lost.length > 1 || (isEnglish && !mayClose(action.name));
  const message = isSure ? `${found} ${fix}` : `${found} Does it do more than close the message? If so: ${fix}`;
  notes.verdicts.push({
    rule: RULE,
    subject: action.subject,
    verdict: { outcome: isSure ? 'failed' : 'cantTell', message },
  });
}
