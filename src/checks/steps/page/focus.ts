// WCAG 2.4.3: focus does not fall to the body when its element goes.
import { roleIs } from '../../../engine/aria/role.js';
import { elementById, read } from '../../../engine/dom/native.js';
import { operates, type Outcome } from './outcome.js';
import { fellMessage } from './wording.js';

export function judgeFocus(outcome: Outcome): void {
  const { recording, page, press } = outcome;
  const fell = recording.focusFell(page);
  if (!fell || fell.how === 'blurred') return;
  // The page around a frame may have taken focus out of it.
  if (window !== top && !read(document, 'hasFocus').call(document)) return;
  const cause = recording.causeOfGoing(fell.element, page);
  if (!operates(cause) && cause !== 'unknown') return;
  // A router may announce its view and start from the top, and a fragment moves the place where Tab goes on.
  if (outcome.isNewView && outcome.hasSpoken) return;
  if (location.href !== recording.before.address && elementById(document, location.hash.slice(1))) return;
  // A click on plain content gives focus to some box around it, which a keyboard user is never on.
  const byKey = recording.inputs.some(({ type }) => type === 'keydown');
  if (!byKey && !press && !roleIs(fell.role, 'widget')) return;
  outcome.add('failed', 'focus-kept', fell, 'keeps-focus', fellMessage(fell.label, fell.how), cause);
}
