import type { ProbeRule } from '../../model/probe-rules.js';
import * as journeys from '../journeys/rules.js';

export const REVEAL_KEYBOARD: ProbeRule = {
  id: 'reveal-keyboard',
  version: 1,
  criteria: ['2.1.1'],
  clauses: { rgaa: ['7.3'], trustedTester: ['4.A'] },
  act: [],
  impact: 'critical',
  needs: 'exploration',
  help: {
    failure: 'Content that only a mouse can show',
    requirement: 'Whatever a click or a hover shows can be shown by keyboard.',
    why: 'A submenu, panel or tooltip that needs a pointer does not exist for people without one.',
    affects: ['keyboard', 'screen reader', 'motor'],
    fix: 'Open it from a <button>, and show on focus what you show on hover.',
    exceptions:
      'Content that only repeats what the page says or links to elsewhere passes. A submenu under a link needs review, since the linked page may offer the same.',
  },
};

export const HOVER_CONTENT: ProbeRule = {
  id: 'hover-content',
  version: 1,
  criteria: ['1.4.13'],
  clauses: { rgaa: ['10.13'] },
  act: [],
  impact: 'moderate',
  needs: 'exploration',
  help: {
    failure: 'Hover content that cannot be dismissed, hovered or kept',
    requirement: 'Content shown on hover or focus can be dismissed, can be hovered, and stays.',
    why: 'Under magnification such content covers much of the screen, and has to be read by moving the pointer over it.',
    affects: ['low vision', 'motor', 'cognitive'],
    fix: 'Hide it on Escape, keep it while the pointer is over it, and set no timer that hides it.',
    exceptions:
      "Content that covers nothing need not be dismissible. The browser's own title tooltips are exempt. The pointer jumps onto the content, so a gap on the way is not noticed.",
  },
};

export const STATE_CONTRAST: ProbeRule = {
  id: 'text-contrast-state',
  version: 1,
  criteria: ['1.4.3'],
  clauses: { rgaa: ['3.2'], trustedTester: ['13.C'] },
  act: [],
  impact: 'moderate',
  needs: 'exploration',
  help: {
    failure: 'Text loses its contrast on hover or focus',
    requirement: "A control's text keeps its contrast while it is hovered or has focus.",
    why: 'The text fades at the very moment when someone is about to use it.',
    affects: ['low vision', 'colour vision'],
    fix: 'Give the :hover and :focus colours 4.5:1 too, or 3:1 for large text.',
    exceptions:
      'One control of each look is tried. Text over an image or another layer, and colours that a script sets on hover, are not measured.',
  },
};

export const EXPLORING_RULES = [REVEAL_KEYBOARD, HOVER_CONTENT, STATE_CONTRAST];

/** Exploring finds the widget or the action that these otherwise need a helper for. */
export const PATTERN_RULES = [
  journeys.WIDGET_KEYBOARD,
  journeys.WIDGET_STATE,
  journeys.WIDGET_FOCUS,
  journeys.DIALOG_KEYBOARD,
  journeys.DIALOG_ROLE,
  journeys.DIALOG_FOCUS,
  journeys.INPUT_CONTEXT,
  journeys.FOCUS_KEPT,
  journeys.LIVE_REGION,
];
