import type { Probe } from '../probe.js';

export const JOURNEY_PROBES: readonly Probe[] = [];
