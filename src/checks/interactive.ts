import { fieldBoundaryProbe } from './focus/field-boundary.js';
import { hiddenFocus } from './keyboard/hidden-focus.js';
import { keyboardProbe } from './keyboard/probe.js';
import { layoutProbe, textGlanceProbe, updatingTextProbe } from './layout/probes.js';
import { motionProbe } from './motion/index.js';
import { pasteProbe } from './paste/index.js';
import type { Probe } from './probe.js';
import { messageGlanceProbe, timeLimitProbe } from './time-limits/index.js';

/** In the order in which they run. Keys come after layout, since they may close a dialog. */
export const INTERACTIVE_PROBES: readonly Probe[] = [
  textGlanceProbe,
  messageGlanceProbe,
  fieldBoundaryProbe,
  layoutProbe,
  pasteProbe,
  hiddenFocus,
  keyboardProbe(),
  timeLimitProbe,
  updatingTextProbe,
  motionProbe,
];
