import type { Probe } from '../probe.js';
import * as rules from './rules.js';

/** Each needs a widget or an action, so its helper brings the probe. */
export const JOURNEY_PROBES: readonly Probe[] = [{ rules: Object.values(rules) }];
