import type { ProbeRule } from '../../model/probe-rules.js';

export const KEYBOARD_TRAP: ProbeRule = {
  id: 'keyboard-trap',
  version: 2,
  criteria: ['2.1.2'],
  clauses: { rgaa: ['12.9'], trustedTester: ['4.C'] },
  act: ['80af7b'],
  impact: 'critical',
  needs: 'interaction',
  help: {
    failure: 'Keyboard trap',
    requirement: 'Focus can leave every element by keyboard.',
    why: 'Someone without a mouse who tabs into a trap cannot use the rest of the page.',
    affects: ['keyboard', 'screen reader', 'motor'],
    fix: 'Let Tab and Shift+Tab move on. Close dialogs with Escape. Where Tab is input, say which key leaves.',
    exceptions:
      'A dialog that Escape or one of its buttons closes passes, and so does a region whose exit key is named on the page and works. Buttons that save, send or delete are never pressed.',
  },
};

export const STANDARD_KEYS: ProbeRule = {
  id: 'keyboard-trap-standard-keys',
  version: 2,
  criteria: [],
  act: ['a1b64e'],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Focus leaves only by an unusual key',
    requirement: 'Tab, Shift+Tab, Escape or an arrow key is enough to leave every element.',
    why: 'WCAG accepts an unusual exit key if the page names it, but users miss such notes.',
    affects: ['keyboard', 'screen reader', 'cognitive'],
    fix: 'Let Escape release Tab, and do not move focus back on blur.',
    exceptions: 'Being able to leave in one direction is enough.',
  },
};

export const DOCUMENTED_KEYS: ProbeRule = {
  id: 'keyboard-trap-documented-keys',
  version: 1,
  criteria: [],
  act: ['ebe86a'],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'No working exit key is named',
    requirement: 'Where the standard keys do not take focus out, the page names a key that does.',
    why: 'Nobody can guess an unusual exit key.',
    affects: ['keyboard', 'screen reader', 'cognitive'],
    fix: 'Say in visible text which key leaves, or let Escape release Tab.',
    exceptions: 'It is one of two ways to meet WCAG 2.1.2, which keyboard-trap judges as a whole.',
  },
};

export const REACHABLE: ProbeRule = {
  id: 'keyboard-reachable',
  version: 3,
  criteria: ['2.1.1'],
  clauses: { rgaa: ['7.3'], trustedTester: ['4.A'] },
  act: [],
  impact: 'critical',
  needs: 'interaction',
  help: {
    failure: 'Control that the keyboard cannot reach',
    requirement: 'Whatever reacts to a click can be reached by keyboard.',
    why: 'A control that only a mouse can use does not exist for keyboard, switch and many screen reader users.',
    affects: ['keyboard', 'screen reader', 'motor'],
    fix: 'Use a button or a link. Failing that, add tabindex="0", a role and a handler for Enter and Space.',
    exceptions:
      'Containers that delegate clicks, members of widgets that arrow keys move through, and elements that repeat a reachable control pass. Where the browser hides listeners, elements that look clickable need review.',
  },
};

export const FOCUS_ORDER: ProbeRule = {
  id: 'focus-order',
  version: 2,
  criteria: ['2.4.3'],
  clauses: { rgaa: ['12.8'], trustedTester: ['4.F'] },
  act: [],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Focus moves in a confusing order',
    requirement: 'Focus moves in an order that keeps the meaning of the page.',
    why: 'Focus that jumps about or vanishes loses people, above all those who see only a magnified part of the screen.',
    affects: ['keyboard', 'low vision', 'cognitive'],
    fix: 'Put the markup in the order in which it is shown, drop positive tabindex, and make hidden content inert.',
    exceptions: 'Only a person can say whether an order makes sense, so every finding needs review.',
  },
};

export const EXPECTED_ORDER: ProbeRule = {
  id: 'expected-tab-order',
  version: 1,
  criteria: ['2.4.3'],
  clauses: { rgaa: ['12.8'], trustedTester: ['4.F'] },
  act: [],
  impact: 'serious',
  needs: 'helper',
  help: {
    failure: 'Tab order differs from the expected one',
    requirement: 'Tab reaches exactly the expected elements, in the expected order.',
    why: 'An order that a person has judged sound should not change unnoticed.',
    affects: ['keyboard', 'screen reader'],
    fix: 'Reorder the markup, or correct the expected order.',
  },
};

export const CONTEXT_CHANGE: ProbeRule = {
  id: 'focus-context-change',
  version: 3,
  criteria: ['3.2.1'],
  clauses: { rgaa: ['7.4'], trustedTester: ['4.E'] },
  act: [],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'Focus alone changes the context',
    requirement: 'Getting focus does not navigate, submit, open a window or move focus.',
    why: 'Keyboard users pass over every control on the way to the one they want.',
    affects: ['keyboard', 'screen reader', 'cognitive'],
    fix: 'Act when the control is activated, and not when it gets focus.',
    exceptions: 'Empty hidden tab stops and wrappers may pass focus on. Changes of content alone are not judged.',
  },
};

export const CHARACTER_SHORTCUT: ProbeRule = {
  id: 'character-shortcut',
  version: 2,
  criteria: ['2.1.4'],
  clauses: { rgaa: ['12.10'] },
  act: ['ffbc54'],
  impact: 'moderate',
  needs: 'interaction',
  wholePage: true,
  help: {
    failure: 'Single-key shortcut that cannot be turned off',
    requirement: 'A shortcut made of one character can be turned off or remapped, or works only on focus.',
    why: 'Dictated words and stray key presses set such shortcuts off.',
    affects: ['motor', 'keyboard'],
    fix: 'Add a modifier key, offer a setting, or listen for the key on its control and not on the document.',
    exceptions: 'It tries the characters of a US keyboard, and sees only effects that follow at once.',
  },
};

export const SKIP_LINK: ProbeRule = {
  id: 'skip-link-focus',
  version: 1,
  criteria: ['2.4.1'],
  clauses: { rgaa: ['12.7'], trustedTester: ['9.A'] },
  act: [],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Skip link does not move focus',
    requirement: 'A skip link moves focus past the content that it skips.',
    why: 'A link that only scrolls leaves keyboard users to tab through the whole header anyway.',
    affects: ['keyboard', 'screen reader'],
    fix: 'Point the link at the id of the main content. If a script handles the click, focus the target in it.',
    exceptions: 'Only links among the first eight tab stops are tried.',
  },
};
