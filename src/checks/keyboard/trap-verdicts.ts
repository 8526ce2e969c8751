import type { Verdict } from '../../model/findings.js';
import type { Examined } from './traps.js';

const FIX = 'Let Tab and Shift+Tab move on, close it with Escape, or say on the page which key leaves it.';

function describeLoop({ members, backward }: Examined): string {
  const key = backward ? 'Shift+Tab' : 'Tab';
  return members.length === 1
    ? `${key} does not move focus off this element`
    : `${key} goes round ${members.length} elements, starting with this one`;
}

/** WCAG 2.1.2 accepts any way out that the page tells its users about. */
export function trapVerdict(loop: Examined): Verdict | undefined {
  const found = describeLoop(loop);
  const measured = { elements: loop.members.length };
  const named = loop.failedKeys.length > 0 ? ` The page names ${loop.failedKeys.join(', ')}, which did not help.` : '';
  switch (loop.wayOut) {
    case 'none':
      return { outcome: 'failed', measured, message: `${found}, and no other key leads out.${named} ${FIX}` };
    case 'reverse':
      return { outcome: 'failed', measured, message: `${found}. Focus can only leave the way it came.${named} ${FIX}` };
    case 'edge':
      return {
        outcome: 'cantTell',
        measured,
        message: `${found}. Focus gets as far as the browser's own controls, but a script then takes it back. Can users stay out in your browsers? Remove the script that moves focus on blur.`,
      };
    case 'untried':
      return {
        outcome: 'cantTell',
        measured,
        message: `${found}, in a dialog that Escape does not close. Some of its buttons would change data, so they were not tried in full. Does one of them close it? If not: ${FIX}`,
      };
    default:
      return undefined;
  }
}

/** The stricter reading: standard keys must take focus out, and it must stay out. */
export function standardKeysVerdict(loop: Examined): Verdict | undefined {
  if (loop.wayOut === 'standard' || loop.wayOut === 'reverse') return undefined;
  if (loop.wayOut === 'untried') return trapVerdict(loop);
  return {
    outcome: 'failed',
    message: `${describeLoop(loop)}, and neither the other direction, Escape nor an arrow key takes it out for good. Let one of them leave.`,
  };
}
