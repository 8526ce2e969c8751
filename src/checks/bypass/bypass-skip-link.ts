import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'bypass-skip-link',
  version: 2,
  criteria: [],
  clauses: { rgaa: ['12.7'], trustedTester: ['9.A'] },
  act: ['ye5d6e'],
  impact: 'moderate',
  needs: 'other-pages',
  wholePage: true,
  help: {
    failure: 'No skip link past the repeated blocks',
    requirement: 'A link moves focus past the repeated blocks.',
    why: 'Sighted keyboard users cannot jump by heading or landmark.',
    affects: ['keyboard', 'motor'],
    fix: 'Make the first link of the page lead to the start of its own content.',
  },
};
