// The contrast of a control's text while it is hovered or has focus.
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { focusElement, focusOrBlur } from '../../../engine/acting/scripts.js';
import { session } from '../../../engine/acting/session.js';
import { judgeContrast } from '../../../engine/contrast/judge.js';
import { isDisabled, isFocusable, isTabbable } from '../../../engine/dom/focus.js';
import { groupBy } from '../../../engine/dom/memo.js';
import { animationsIn, matchesSelector } from '../../../engine/dom/native.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope } from '../../../engine/dom/scope.js';
import { sheetsOf } from '../../../engine/dom/sheets.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { hasVisibleText } from '../../../engine/dom/visibility.js';
import { backdropOf } from '../../focus/page/backdrop.js';
import { finishTransitions } from '../../focus/page/look.js';
import { isShutOut } from '../../../engine/layers/popups.js';
import type { Detail, Reporter } from '../../../engine/rule.js';
import { inState } from './exploration.js';
import { repaintedOnHover } from './hoverables.js';
import { kindOf } from './templates.js';

const RULE = 'text-contrast-state';
/** What takes focus and has this many elements in it is a container, not a control. */
const CONTAINER_ELEMENTS = 30;

export interface Styled {
  element: Element;
  /** The same for controls that are styled alike. */
  look: string;
  mayChangeOnHover: boolean;
}

interface Reading {
  passed: Set<Element>;
  failed: { node: PageNode; message: string; detail?: Detail }[];
}

/** The texts of each listed control that pass at rest. The rest are the contrast rule's own business. */
let soundAtRest = new Set<Element>();

/** One pair of colours is one fault, however many controls of a state have it. */
const told = new Set<string>();

function read(controls: Element[]): Reading {
  const page = new Page();
  applyScope(page, { include: controls, exclude: [] });
  const reading: Reading = { passed: new Set(), failed: [] };
  const ignore = (): void => undefined;
  const reporter: Reporter = {
    wantsAdvice: false,
    strict: false,
    input: undefined,
    pass: ({ element }) => void reading.passed.add(element),
    fail: (node, message, detail) => void reading.failed.push({ node, message, detail }),
    review: (node, message) => void reading.failed.push({ node, message }),
    untested: ignore,
    defer: ignore,
  };
  judgeContrast(page, reporter, 'AA');
  return reading;
}

export function styledControls(depth: number): Styled[] {
  const page = session().refresh();
  const within = inState(page, depth);
  const partsOf = (node: PageNode): PageNode[] => [node, ...node.descendants()];
  const controls = page.nodes.filter(
    (node) =>
      node.inScope &&
      within(node) &&
      isFocusable(node) &&
      (isTabbable(node) || node.has('role')) &&
      node.end - node.index < CONTAINER_ELEMENTS &&
      !isDisabled(node) &&
      !isShutOut(node) &&
      (partsOf(node).some(hasVisibleText) || /^(?:submit|button|reset)$/.test(node.inputType)),
  );
  const isRepainted = (node: PageNode): boolean =>
    sheetsOf(page).unreadable.length > 0 ||
    [...partsOf(node), node.parent!].some((part) => repaintedOnHover(page).has(part));
  const lookOf = (node: PageNode): string =>
    JSON.stringify([
      kindOf(node),
      kindOf(node.parent!),
      node.css('color'),
      node.css('background-color'),
      backdropOf(node),
      isRepainted(node),
    ]);
  const looks = [...groupBy(controls, lookOf)].map(([look, [first]]) => ({
    look,
    element: first!.element,
    mayChangeOnHover: isRepainted(first!),
  }));
  told.clear();
  soundAtRest = read(looks.map(({ element }) => element)).passed;
  return looks;
}

function judge(notes: Notes, control: Element, state: 'hovered' | 'focused'): void {
  finishTransitions(animationsIn(document));
  finishTransitions(control.getAnimations({ subtree: true }));
  const { passed, failed } = read([control]);
  if (passed.size > 0) notes.pass(RULE);
  for (const { node, message, detail } of failed.filter((one) => soundAtRest.has(one.node.element))) {
    const colors = `${state} ${detail?.measured?.foreground} ${detail?.measured?.background}`;
    if (told.has(colors)) continue;
    told.add(colors);
    const outcome = detail ? 'failed' : 'cantTell';
    notes.add(RULE, node, { ...detail, outcome, message: `When ${state}: ${message}`, key: state });
  }
}

export function judgeHovered(control: Element): NoteList {
  const notes = new Notes();
  if (matchesSelector(control, ':hover')) judge(notes, control, 'hovered');
  return notes;
}

export function judgeFocused(controls: Element[]): NoteList {
  const notes = new Notes();
  const options: FocusOptions & { focusVisible: boolean } = { focusVisible: true, preventScroll: true };
  const before = focusedElement();
  // Focus alone chooses a tab or a radio button in many libraries.
  for (const control of controls.filter((one) => !matchesSelector(one, '[role=tab],[role=radio],[role=option]'))) {
    focusElement(control, options);
    judge(notes, control, 'focused');
  }
  // A focus manager takes focus that goes nowhere as leaving its popup.
  focusOrBlur(before, { preventScroll: true });
  return notes;
}
