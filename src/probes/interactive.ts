import type { Probe } from './probe.js';

/** In the order in which they run. */
export const INTERACTIVE_PROBES: readonly Probe[] = [];
