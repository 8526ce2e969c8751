import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'bypass-landmark',
  version: 1,
  criteria: [],
  act: ['b40fd1'],
  impact: 'moderate',
  needs: 'other-pages',
  wholePage: true,
  help: {
    failure: 'No landmark after the repeated blocks',
    requirement: "The page's own content, after the repeated blocks, starts a landmark.",
    why: 'Screen reader users can jump straight to it.',
    affects: ['screen reader'],
    fix: "Wrap the page's own content, and nothing that is repeated, in main.",
  },
};
