import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'bypass-collapsible',
  version: 2,
  criteria: [],
  act: ['3e12e1'],
  impact: 'minor',
  needs: 'request',
  wholePage: true,
  help: {
    failure: 'Repeated blocks cannot be collapsed',
    requirement: "Repeated blocks before the page's own content can be collapsed.",
    why: 'It is one way to let users get past them, and it frees room for people who magnify.',
    affects: ['keyboard', 'low vision'],
    fix: 'Put the blocks in details, or behind a button with aria-expanded and aria-controls.',
    exceptions: 'Few sites choose this way, so it runs only by name. Scripted toggles need review.',
  },
};
