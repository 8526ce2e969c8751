import type { WebDriver } from 'selenium-webdriver';
import { runAudit } from '../src/audit/audit.js';
import type { ScopeOptions } from '../src/audit/options.js';
import { findColorClaims } from '../src/color/claims.js';
import { COLOR_PROPERTIES, type ColorClaimSettings, LABEL_SOURCES } from '../src/engine/rules/visual/color-claim.js';
import { rejectUnknownOptions, unknownName } from '../src/model/errors.js';
import type { AuditResult } from '../src/model/findings.js';
import { asserting } from './assertion.js';

export interface ColorClaimOptions extends ScopeOptions, ColorClaimSettings {}

const PROPERTIES = [...COLOR_PROPERTIES, 'outline-color', 'text-decoration-color', 'accent-color'];

/** Compares the colour words in labels, alt texts and titles with the colours that are shown. */
export async function checkColorClaims(driver: WebDriver, options: ColorClaimOptions = {}): Promise<AuditResult> {
  rejectUnknownOptions(options, ['include', 'exclude', 'vocabulary', 'properties', 'labelSources', 'allowClose']);
  const { include, exclude, ...settings } = options;
  for (const property of settings.properties ?? [])
    if (!PROPERTIES.includes(property)) throw unknownName('property', property, PROPERTIES);
  for (const source of settings.labelSources ?? [])
    if (!LABEL_SOURCES.includes(source)) throw unknownName('label source', source, LABEL_SOURCES);
  // A bad vocabulary is refused here, and not in the page, where it would only leave the rule untested.
  findColorClaims('', settings);
  return runAudit(
    driver,
    { include, exclude, rules: ['color-claim'] },
    { check: 'checkColorClaims', inputs: { 'color-claim': settings } },
  );
}

export const assertColorClaims = asserting(checkColorClaims);
