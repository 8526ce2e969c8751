import type { ProbeRule } from '../../model/probe-rules.js';

export const FOCUS_VISIBLE: ProbeRule = {
  id: 'focus-visible',
  version: 3,
  criteria: ['2.4.7'],
  clauses: { rgaa: ['10.7'], trustedTester: ['4.D'] },
  act: ['oj04fd'],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'No visible focus indicator',
    requirement: 'Each tab stop looks different while it has focus.',
    why: 'Without an indicator, keyboard users cannot tell what Enter will do.',
    affects: ['keyboard', 'low vision', 'cognitive'],
    fix: 'Remove outline: none, or draw a ring in a :focus-visible rule and leave it room to show.',
    exceptions:
      'The caret of a text field counts. A change of fill or text that is under 1.15:1 against the resting look fails, and one under 1.3:1 needs review.',
  },
};

export const NOT_OBSCURED: ProbeRule = {
  id: 'focus-not-obscured',
  version: 3,
  criteria: ['2.4.11'],
  act: [],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'Focused element hidden by other content',
    requirement: 'The element that has focus is not wholly hidden by other content.',
    why: 'Focus that slides under a sticky header or a cookie banner is as good as lost.',
    affects: ['keyboard', 'low vision', 'cognitive'],
    fix: 'Set scroll-padding on the page to the size of the sticky content, or make the banner modal.',
    exceptions: 'A partly hidden element passes. Content that covers a frame from outside is not seen.',
  },
};

export const INDICATOR_CONTRAST: ProbeRule = {
  id: 'focus-indicator-contrast',
  version: 3,
  criteria: ['1.4.11'],
  clauses: { rgaa: ['3.3'] },
  act: [],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Focus ring with too little contrast',
    requirement: 'A focus ring has 3:1 contrast with what it replaces or lies on.',
    why: 'A pale ring does not show for people with low vision, or on a poor screen.',
    affects: ['low vision', 'keyboard'],
    fix: 'Use a solid, darker ring, or one of two tones that shows on any background.',
    exceptions: "The browser's own ring and a text field's caret pass. A change of fill or text alone is not measured.",
  },
};

export const FIELD_BOUNDARY: ProbeRule = {
  id: 'field-boundary-contrast',
  version: 2,
  criteria: ['1.4.11'],
  clauses: { rgaa: ['3.3'] },
  act: [],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Field boundary with too little contrast',
    requirement: 'The border or fill of a field has 3:1 contrast with what is around it.',
    why: 'People with low vision cannot find a field whose edge fades into the page.',
    affects: ['low vision'],
    fix: 'Darken the border. On white, #949494 is the lightest grey that passes.',
    exceptions: 'Disabled and read-only fields, and those that keep the look that the browser gives them, are exempt.',
  },
};

/** Judged at each tab stop. */
export const FOCUS_RULES: readonly ProbeRule[] = [FOCUS_VISIBLE, NOT_OBSCURED, INDICATOR_CONTRAST];
