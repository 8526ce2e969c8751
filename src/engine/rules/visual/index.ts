export * as colorClaim from './color-claim.js';
export * as letterSpacingLocked from './letter-spacing-locked.js';
export * as lineHeightLocked from './line-height-locked.js';
export * as linkInText from './link-in-text.js';
export * as targetSize from './target-size.js';
export * as textContrast from './text-contrast.js';
export * as textContrastEnhanced from './text-contrast-enhanced.js';
export * as wordSpacingLocked from './word-spacing-locked.js';
