import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'bypass-heading',
  version: 1,
  criteria: [],
  act: ['047fe0'],
  impact: 'moderate',
  needs: 'other-pages',
  wholePage: true,
  help: {
    failure: 'No heading after the repeated blocks',
    requirement: "The page's own content, after the repeated blocks, has a visible heading.",
    why: 'Jumping to a heading is how most screen reader users get past repeated blocks.',
    affects: ['screen reader'],
    fix: "Start the page's own content with a heading.",
  },
};
