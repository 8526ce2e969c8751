import { fieldBoundaryProbe } from './focus/field-boundary.js';
import { keyboardProbe } from './keyboard/probe.js';
import type { Probe } from './probe.js';

/** In the order in which they run. Keys come last, since they may close a dialog. */
export const INTERACTIVE_PROBES: readonly Probe[] = [fieldBoundaryProbe, keyboardProbe()];
