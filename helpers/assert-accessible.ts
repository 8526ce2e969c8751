import { audit } from '../src/audit/audit.js';
import { asserting } from './assertion.js';

/** The `assert…` twin of `audit`. */
export const assertAccessible = asserting(audit);
