import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'html-valid',
  version: 1,
  criteria: [],
  clauses: { rgaa: ['8.2'] },
  act: [],
  impact: 'minor',
  needs: 'request',
  wholePage: true,
  help: {
    failure: 'Invalid HTML',
    requirement: "The page's HTML is valid.",
    why: 'Browsers repair broken markup in ways that the author did not intend, which can change what assistive technology is given.',
    affects: ['screen reader'],
    fix: 'Correct the markup at the line and column given, in the template that makes it.',
    exceptions:
      'WCAG 2.2 no longer asks for valid markup. The source is fetched again with a GET, so validate the DOM for the result of a POST. Frames are not included.',
  },
};
