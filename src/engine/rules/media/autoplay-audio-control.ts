import type { RuleMeta } from '../../../model/rule.js';
import { deferAutoplay } from '../../content/media.js';
import type { Check } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'autoplay-audio-control',
  version: 2,
  criteria: [],
  act: ['4c31df'],
  impact: 'moderate',
  help: {
    failure: 'Sound starts by itself without a control',
    requirement: 'Sound that starts by itself has a control that stops it.',
    why: 'Users should be able to silence a page without silencing their screen reader.',
    affects: ['screen reader', 'cognitive'],
    fix: 'Add the controls attribute, or a visible, named pause button.',
    exceptions: 'Whether a custom button stops the sound needs review.',
  },
};

export const check: Check = deferAutoplay;
