// An audit runs none of the page's timers: it sees what those that run out meanwhile do, and asks about the rest.
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import type { Task } from '../../../engine/acting/tasks.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { rectsOf } from '../../../engine/dom/native.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import * as limits from './limits.js';

/** A message that is due to go within this time is waited for. */
const LONGEST_WAIT = 6000;
/** It fades for up to this long after its timer. */
const FADE = 800;
const STEP = 50;
/** Words in a timer's code that make it worth a question. */
const MAY_END_SESSION = /location|(?:log|sign)[\w-]?(?:out|off)|expir|session|idle|inactiv/i;

interface Glance {
  page: Page;
  actions: limits.Action[];
  timers: Task[];
  /** When each action went. */
  gone: Map<limits.Action, number>;
  isOver: boolean;
}

let latest: Glance | undefined;

const isDrawn = ({ node: { element } }: limits.Action): boolean =>
  rectsOf(element).length > 0 && element.checkVisibility?.({ checkOpacity: true, checkVisibilityCSS: true }) !== false;

async function follow(current: Glance): Promise<void> {
  const end = Math.max(...current.timers.map(limits.dueOf)) + FADE;
  while (!current.isOver && now() < end + STEP && current.gone.size < current.actions.length) {
    await delay(STEP);
    for (const action of current.actions)
      if (!current.gone.has(action) && !isDrawn(action)) current.gone.set(action, now());
  }
}

export function glance(scope: Scope): void {
  if (latest) latest.isOver = true;
  const page = new Page();
  applyScope(page, scope);
  const timers = limits
    .timersFrom(limits.SHORTEST_STAY)
    .filter(
      (timer) => timer.delay < limits.SHORTEST_SESSION && !timer.isOurs && (timer.isPrompted || !timer.isRoutine),
    );
  const actions = timers.length > 0 ? limits.actionsOf(page) : [];
  latest = { page, actions, timers, gone: new Map(), isOver: false };
  if (actions.length > 0) void follow(latest);
}

async function judgeMessages(notes: Notes, { actions, timers, gone }: Glance): Promise<void> {
  const waiting = (): limits.Action[] => actions.filter((action) => !gone.has(action) && action.isInMessage);
  const prompted = timers.filter(({ isPrompted }) => isPrompted);
  const end = Math.max(0, ...prompted.map(limits.dueOf).filter((due) => due < now() + LONGEST_WAIT)) + FADE;
  while (waiting().length > 0 && now() < end) await delay(STEP);
  for (const timer of timers) {
    const wentThen = (action: limits.Action): boolean => {
      const after = (gone.get(action) ?? -Infinity) - limits.dueOf(timer);
      return after >= 0 && after <= FADE;
    };
    const lost = actions.filter((action) => wentThen(action) && limits.isLost(action));
    limits.reportLost(notes, lost, timer);
    for (const action of lost) gone.set(action, -Infinity);
  }
  const [action] = waiting();
  const timer = limits.timersFrom(limits.SHORTEST_STAY).find((one) => prompted.includes(one));
  if (!action || !timer) return;
  const message = `A timer of ${limits.lengthOf(timer)} is running while a message shows ${action.label}. Does it take that away? If so, keep the message until it is dismissed.`;
  notes.review(limits.RULE, action.node, message);
}

function judgeSession(notes: Notes, { page }: Glance): void {
  const timers = limits.timersFrom(limits.SHORTEST_SESSION);
  const ending = timers.find(({ name }) => MAY_END_SESSION.test(name));
  // Another, in good time before the last, is taken to be the warning.
  if (!ending || limits.dueOf(timers.at(-1)!) - limits.dueOf(timers[0]!) >= limits.WARNING_TIME) return;
  const message = `A timer of ${limits.lengthOf(ending)} looks as if it signs out or leaves the page, and no other runs before it. Is there a warning, with a way to get more time? A scan that explores decides.`;
  notes.review(limits.RULE, page.root, message, { key: 'session' });
}

export async function judgeTimeLimits(): Promise<NoteList> {
  const [notes, current] = [new Notes(), latest];
  if (!current) return notes;
  await judgeMessages(notes, current);
  current.isOver = true;
  judgeSession(notes, current);
  return notes;
}
