import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'link-broken',
  version: 1,
  criteria: [],
  act: [],
  impact: 'moderate',
  needs: 'request',
  help: {
    failure: 'Broken link',
    requirement: 'Each link leads to a page, and to the part of it that it names.',
    why: 'A dead end costs most for those to whom every step is an effort.',
    affects: ['screen reader', 'keyboard', 'motor', 'cognitive'],
    fix: 'Correct the URL, restore the target, or remove the link.',
    exceptions:
      'Requests come from the machine that runs the tests. Links that look as if they log out or delete are not followed. A refusal or a timeout needs review.',
  },
};
