import type { ProbeRule } from '../../model/probe-rules.js';

export const REFLOW: ProbeRule = {
  id: 'reflow',
  version: 3,
  criteria: ['1.4.10'],
  clauses: { rgaa: ['10.11'] },
  act: [],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'Content does not fit a narrow viewport',
    requirement: 'Text and controls fit a viewport that is 320 CSS pixels wide.',
    why: 'At 400% zoom, a page that scrolls sideways must be dragged back and forth for every line.',
    affects: ['low vision'],
    fix: 'Use max-width in place of fixed widths, let rows wrap, and break long words with overflow-wrap.',
    exceptions:
      'Data tables, images, video, maps, toolbars, preformatted text, frames and boxes that scroll by themselves may be wider. Content that a narrow layout drops is not noticed.',
  },
};

export const ZOOM_CLIPPING: ProbeRule = {
  id: 'zoom-clipping',
  version: 3,
  criteria: ['1.4.4'],
  clauses: { rgaa: ['10.4'], trustedTester: ['18.A'] },
  act: ['59br37'],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'Text cut off at 200% zoom',
    requirement: 'Hidden overflow does not cut off text at 200% zoom.',
    why: 'People who zoom in to read lose the words that no longer fit.',
    affects: ['low vision'],
    fix: 'Use min-height in place of height, let text wrap, or let the box scroll.',
    exceptions: 'A single line that ends in an ellipsis, or is cut cleanly, passes. Overlapping text is not noticed.',
  },
};

export const TEXT_SPACING: ProbeRule = {
  id: 'text-spacing-clipping',
  version: 1,
  criteria: ['1.4.12'],
  clauses: { rgaa: ['10.12'] },
  act: [],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Text cut off under wider spacing',
    requirement: 'No text is cut off when users widen line, paragraph, letter and word spacing.',
    why: 'People with dyslexia or low vision space text out to read it, and boxes of a fixed size then hide it.',
    affects: ['low vision', 'cognitive'],
    fix: 'Do not give text a fixed height or width together with hidden overflow.',
    exceptions: 'Text that was cut off already is left to the zoom rule. Overlapping text is not noticed.',
  },
};

export const UPDATING_TEXT: ProbeRule = {
  id: 'auto-updating-text',
  version: 3,
  criteria: ['2.2.2'],
  clauses: { rgaa: ['13.8'], trustedTester: ['2.C'] },
  act: ['efbfc7'],
  impact: 'moderate',
  needs: 'interaction',
  help: {
    failure: 'Self-updating text that cannot be paused',
    requirement: 'Text that keeps changing by itself can be paused, stopped or hidden.',
    why: 'Changing text draws the eye from everything else, and may be gone before it is read.',
    affects: ['cognitive', 'low vision', 'screen reader'],
    fix: 'Put a pause button beside it.',
    exceptions: 'Text that changes less often than once a second may be missed. Moving images are not judged.',
  },
};
