import type { Impact } from '../../model/findings.js';
import type { ProbeRule, ProbeRuleId } from '../../model/probe-rules.js';
import type { RuleHelp, RuleMeta } from '../../model/rule.js';

type Texts = RuleHelp & Partial<Pick<RuleMeta, 'clauses' | 'version'>>;

const rule = (
  id: ProbeRuleId,
  criteria: string[],
  impact: Impact,
  { clauses, version = 1, ...help }: Texts,
): ProbeRule => ({
  id,
  version,
  criteria,
  ...(clauses && { clauses }),
  act: [],
  impact,
  needs: 'helper',
  help,
});

export const WIDGET_KEYBOARD = rule('widget-keyboard', ['2.1.1'], 'critical', {
  version: 2,
  clauses: { rgaa: ['7.3'], trustedTester: ['4.A'] },
  failure: 'Widget ignores the keys of its role',
  requirement: 'A widget can be reached, and responds to the keys that its role requires.',
  why: 'A screen reader names the role, and its user then presses the keys that belong to that role.',
  affects: ['keyboard', 'screen reader', 'motor'],
  fix: 'Use the native element, or handle the keys of the pattern in the ARIA Authoring Practices.',
  exceptions: 'Optional keys and wrapping at the ends are not judged. Menu items and tree items are never activated.',
});

export const WIDGET_STATE = rule('widget-state', ['4.1.2'], 'serious', {
  version: 3,
  clauses: { rgaa: ['7.1'], trustedTester: [] },
  failure: 'Widget state does not follow what it does',
  requirement: "A widget's states follow what it does.",
  why: 'Someone who cannot see the widget knows only what its states say.',
  affects: ['screen reader'],
  fix: 'Update aria-expanded, aria-checked, aria-pressed, aria-selected or aria-valuenow with each change.',
});

export const WIDGET_FOCUS = rule('widget-focus', ['2.4.3'], 'serious', {
  version: 2,
  clauses: { rgaa: ['12.8'], trustedTester: ['4.F'] },
  failure: 'Widget mishandles focus',
  requirement: 'A composite widget is one tab stop, and focus enters its popup and comes back.',
  why: 'Extra stops and stray focus cost key presses, and make people lose their place.',
  affects: ['keyboard', 'screen reader', 'motor'],
  fix: 'Use a roving tabindex or aria-activedescendant. Focus a menu when it opens, and its button when it closes.',
});

export const TOOLTIP_DISMISSIBLE = rule('tooltip-dismissible', ['1.4.13'], 'moderate', {
  version: 2,
  clauses: { rgaa: ['10.13'] },
  failure: 'Tooltip that Escape does not hide',
  requirement: 'Escape hides a tooltip without moving focus.',
  why: 'Under magnification a tooltip may cover much of what is on the screen.',
  affects: ['low vision', 'keyboard'],
  fix: 'Hide the tooltip on Escape.',
  exceptions: 'Hovering is not tried.',
});

export const DIALOG_KEYBOARD = rule('dialog-keyboard', ['2.1.1'], 'critical', {
  clauses: { rgaa: ['7.3'], trustedTester: ['4.A'] },
  failure: 'Dialog does not work by keyboard',
  requirement: 'A dialog opens by keyboard, has a close control that Tab reaches, and closes on Escape.',
  why: 'Without a mouse, such a dialog is either out of reach or a dead end.',
  affects: ['keyboard', 'screen reader', 'motor'],
  fix: 'Open a <dialog> with showModal() from a <button>, and give it a close button.',
  exceptions: 'Only a control that reads as Close or Cancel is pressed.',
});

export const DIALOG_ROLE = rule('dialog-role', ['4.1.2'], 'serious', {
  clauses: { rgaa: ['7.1'], trustedTester: [] },
  failure: 'Dialog without its role or a name',
  requirement: 'What opens as a dialog has that role, and a name.',
  why: 'Without them a screen reader does not say that a dialog opened, or what it is for.',
  affects: ['screen reader'],
  fix: 'Use <dialog> or role="dialog", and point aria-labelledby at its heading.',
});

export const DIALOG_FOCUS = rule('dialog-focus', ['2.4.3'], 'serious', {
  version: 3,
  clauses: { rgaa: ['12.8'], trustedTester: ['4.F'] },
  failure: 'Dialog mishandles focus',
  requirement: 'A dialog takes focus, keeps it while it is modal, and gives it back.',
  why: 'Focus that is behind a dialog, or lost after it, leaves people working on what they cannot see.',
  affects: ['keyboard', 'screen reader', 'low vision'],
  fix: 'Use showModal(), or focus the dialog, make the rest of the page inert, and focus the trigger on closing.',
});

export const ANNOUNCEMENT = rule('announcement-expected', ['4.1.3'], 'serious', {
  version: 2,
  clauses: { rgaa: ['7.5'] },
  failure: 'Expected announcement is missing',
  requirement: 'An action announces what the test expects of it.',
  why: 'A status message that is only shown goes unnoticed by someone who listens to the page.',
  affects: ['screen reader', 'low vision'],
  fix: 'Write the message into an element with role="status" or role="alert" that is already on the page.',
  exceptions: 'It follows the ARIA specification. Screen readers differ from that, and from each other.',
});

export const LIVE_REGION = rule('live-region', ['4.1.3'], 'serious', {
  version: 3,
  clauses: { rgaa: ['7.5'] },
  failure: 'Live region that cannot speak',
  requirement: 'A live region that changes is able to speak.',
  why: 'A region that is new, hidden or busy stays silent, and a nested one may speak twice.',
  affects: ['screen reader'],
  fix: 'Keep one exposed, empty region on the page, write into it, and clear aria-busy when the update is done.',
});

export const ERROR_MARKED = rule('form-error-marked', ['3.3.1', '4.1.2'], 'serious', {
  version: 2,
  clauses: { rgaa: ['11.10'], trustedTester: ['5.F'] },
  failure: 'Invalid field not marked as invalid',
  requirement: 'After a failed submit, each invalid field is marked as invalid.',
  why: 'A red border tells a screen reader nothing.',
  affects: ['screen reader', 'colour vision'],
  fix: 'Set aria-invalid="true" on the field.',
  exceptions: 'A field that breaks an HTML constraint, or whose own message says "error", counts as marked.',
});

export const ERROR_TIED = rule('form-error-tied', ['1.3.1', '3.3.1'], 'serious', {
  version: 2,
  clauses: { rgaa: ['11.10'], trustedTester: ['5.F'] },
  failure: 'Error message not tied to its field',
  requirement: 'After a failed submit, each invalid field is tied to its message.',
  why: 'Moving from field to field, a screen reader skips text that is merely nearby.',
  affects: ['screen reader', 'low vision'],
  fix: 'Point aria-describedby or aria-errormessage at the message, or put the message in the label.',
  exceptions: 'Whether the message helps is for a person to judge.',
});

export const ERROR_NOTICED = rule('form-error-noticed', ['4.1.3'], 'serious', {
  version: 2,
  clauses: { rgaa: ['7.5'] },
  failure: 'Failed submit is not announced',
  requirement: 'A failed submit is announced, or moves focus to the error.',
  why: 'Otherwise it sounds as if nothing happened.',
  affects: ['screen reader', 'low vision'],
  fix: 'Focus the first invalid field or an error summary, or write the error into role="alert".',
});

export const ROUTE_TITLE = rule('route-title', ['2.4.2'], 'serious', {
  version: 2,
  clauses: { rgaa: ['8.6'], trustedTester: ['12.B'] },
  failure: 'Title stays the same after a change of route',
  requirement: 'A change of route changes the title.',
  why: 'The title tells people which view they are on, and tells tabs and history entries apart.',
  affects: ['screen reader', 'cognitive'],
  fix: 'Set document.title for each route.',
});

export const FOCUS_KEPT = rule('focus-kept', ['2.4.3'], 'serious', {
  version: 2,
  clauses: { rgaa: ['12.8'], trustedTester: ['4.F'] },
  failure: 'Focus is lost when its element goes',
  requirement: 'Focus is not dropped when its element goes.',
  why: 'With focus on the body, a screen reader falls silent or starts again from the top.',
  affects: ['keyboard', 'screen reader'],
  fix: 'Before removing or hiding the focused element, focus a neighbour or the heading of the new content.',
});

export const INPUT_CONTEXT = rule('input-context-change', ['3.2.2'], 'serious', {
  version: 2,
  clauses: { rgaa: ['7.4'], trustedTester: ['5.D'] },
  failure: 'Changing a field navigates without warning',
  requirement: "Changing a field's value does not navigate unasked.",
  why: 'Arrow keys change a value on the way to the wanted one, so the page leaves before the choice is made.',
  affects: ['keyboard', 'screen reader', 'cognitive'],
  fix: 'Act when a button is pressed, or say beforehand what a change will do.',
  exceptions:
    'A field whose label, description or lead-in is a sentence is left for review, since that may be the warning.',
});

export const OUTLINE_MATCH = rule('outline-match', [], 'serious', {
  failure: 'Outline differs from its stored copy',
  requirement: 'The outline of roles, names and states matches its stored copy.',
  why: 'A change that cannot be seen may still change all that a screen reader says.',
  affects: ['screen reader'],
  fix: 'Undo the change, or update the stored copy if it was meant.',
});
