import { INTERACTIVE_PROBES } from './interactive.js';
import { JOURNEY_PROBES } from './journeys/index.js';
import type { Probe } from './probe.js';

/** Passive probes come first: they must see the page as the engine saw it. */
export const PROBES: readonly Probe[] = [...INTERACTIVE_PROBES, ...JOURNEY_PROBES];
