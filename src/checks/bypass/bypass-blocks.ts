import type { ProbeRule } from '../../model/probe-rules.js';

export const meta: ProbeRule = {
  id: 'bypass-blocks',
  version: 2,
  criteria: ['2.4.1'],
  clauses: { rgaa: ['12.7'], trustedTester: ['9.A'] },
  act: ['cf77f2'],
  impact: 'serious',
  needs: 'other-pages',
  wholePage: true,
  help: {
    failure: 'No way past repeated blocks',
    requirement: 'Blocks that are repeated across pages can be bypassed.',
    why: 'Keyboard and screen reader users otherwise go through the same header and menus on every page.',
    affects: ['keyboard', 'screen reader'],
    fix: "Wrap the page's own content in main, start it with a heading, and add a skip link.",
    exceptions:
      'It compares the page with up to three that it links to, as the server sends them. Blocks that script adds there are not seen.',
  },
};
