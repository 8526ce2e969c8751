import type { ProbeRule } from '../../model/probe-rules.js';

export const DRAG_ALTERNATIVE: ProbeRule = {
  id: 'drag-alternative',
  version: 1,
  criteria: ['2.1.1', '2.5.7'],
  clauses: { rgaa: ['7.3'], trustedTester: ['4.A'] },
  act: [],
  impact: 'serious',
  needs: 'helper',
  help: {
    failure: 'Action that may need dragging',
    requirement: 'What a drag does can be done by keyboard, and with single clicks.',
    why: 'Dragging takes a pointer, and a hand that can hold a button down while it moves.',
    affects: ['keyboard', 'motor', 'screen reader'],
    fix: 'Add buttons such as Move up and Move down, or a menu of places to move to.',
    exceptions:
      'Keyboard replay asks about each drag for which the test gives no keys, and then makes it with the mouse. It never fails.',
  },
};
