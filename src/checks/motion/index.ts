import { windowEventTypes } from '../../browser/listeners.js';
import { pageModule } from '../../browser/page-module.js';
import type { ProbeRule } from '../../model/probe-rules.js';
import { deliver } from '../deliver.js';
import type { Probe } from '../probe.js';

const page = pageModule<typeof import('./page/motion.entry.js')>('motion');

const SHARED = {
  version: 1,
  criteria: ['2.5.4'],
  clauses: { rgaa: ['13.12'] },
  needs: 'interaction' as const,
  wholePage: true,
};
const LIMITS =
  'Tilts and shakes are simulated, and effects that follow within 1.5 s are seen. Only a person can tell whether the motion is essential.';

const MOTION_ALTERNATIVE: ProbeRule = {
  ...SHARED,
  id: 'motion-alternative',
  act: ['7677a9'],
  impact: 'serious',
  help: {
    failure: 'Action that needs the device to be moved',
    requirement: 'What tilting or shaking the device does can be done with controls too.',
    why: 'A device that is mounted on a wheelchair or a stand cannot be tilted or shaken.',
    affects: ['motor'],
    fix: 'Add buttons that do the same.',
    exceptions: LIMITS,
  },
};

const MOTION_DISABLE: ProbeRule = {
  ...SHARED,
  id: 'motion-disable',
  act: ['c249d5'],
  impact: 'moderate',
  help: {
    failure: 'Response to motion that cannot be turned off',
    requirement: 'A response to tilting or shaking the device can be turned off.',
    why: 'A tremor sets such actions off by accident.',
    affects: ['motor'],
    fix: 'Add a setting that turns the response off.',
    exceptions: LIMITS,
  },
};

const RULES = [MOTION_ALTERNATIVE, MOTION_DISABLE];

export const motionProbe: Probe = {
  rules: RULES,
  async run({ driver, documents: [top], report, wants }) {
    const isListened = (await windowEventTypes(driver))?.some((type) => /^device(?:motion|orientation)/.test(type));
    if (isListened === false) return;
    const wanted = RULES.filter(wants).map(({ id }) => id);
    deliver(report, top, await page.judgeMotion(driver, top.scope, wanted, isListened));
  },
};
