import { fieldBoundaryProbe } from './focus/field-boundary.js';
import { hiddenFocus } from './keyboard/hidden-focus.js';
import { keyboardProbe } from './keyboard/probe.js';
import { layoutProbe, textGlanceProbe, updatingTextProbe } from './layout/probes.js';
import { motionProbe } from './motion/index.js';
import type { Probe } from './probe.js';

/** In the order in which they run. Keys come after layout, since they may close a dialog. */
export const INTERACTIVE_PROBES: readonly Probe[] = [
  textGlanceProbe,
  fieldBoundaryProbe,
  layoutProbe,
  hiddenFocus,
  keyboardProbe(),
  updatingTextProbe,
  motionProbe,
];
