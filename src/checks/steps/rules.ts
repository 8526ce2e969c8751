import type { ProbeRule } from '../../model/probe-rules.js';
import { REVEAL_KEYBOARD } from '../explore/rules.js';
import * as journeys from '../journeys/rules.js';
import { CONTEXT_CHANGE } from '../keyboard/rules.js';
import { PASTE_BLOCKED } from '../paste/index.js';
import { DRAG_ALTERNATIVE } from '../replay/rules.js';

export const STATUS_MESSAGE: ProbeRule = {
  id: 'status-message',
  version: 1,
  criteria: ['4.1.3'],
  clauses: { rgaa: ['7.5'] },
  act: [],
  impact: 'serious',
  needs: 'helper',
  help: {
    failure: 'Status message is not announced',
    requirement: 'A result, count, success or error that a step shows is announced, or gets focus.',
    why: 'A message that is only shown goes unnoticed by someone who listens to the page, or sees a small part of it.',
    affects: ['screen reader', 'low vision'],
    fix: 'Keep an empty element with role="status" on the page, and write the message into it.',
    exceptions: 'Content that the step asked for is no status message. Where that cannot be told, it needs review.',
  },
};

/** The rules by which the built-in checks judge each step of a test. */
export const STEP_RULES: readonly ProbeRule[] = [
  journeys.FOCUS_KEPT,
  journeys.DIALOG_FOCUS,
  journeys.WIDGET_STATE,
  STATUS_MESSAGE,
  journeys.LIVE_REGION,
  journeys.ERROR_MARKED,
  journeys.ERROR_TIED,
  journeys.ERROR_NOTICED,
  journeys.ROUTE_TITLE,
  journeys.INPUT_CONTEXT,
  CONTEXT_CHANGE,
  // Keyboard replay alone tries these.
  journeys.TOOLTIP_DISMISSIBLE,
  REVEAL_KEYBOARD,
  PASTE_BLOCKED,
  DRAG_ALTERNATIVE,
];
