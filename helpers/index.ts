export { assertAccessible } from './assert-accessible.js';
export { assertAccessibleNames, checkAccessibleNames } from './check-accessible-names.js';
export { assertColorContrast, checkColorContrast, type ContrastOptions } from './check-color-contrast.js';
export { assertFocusVisible, checkFocusVisible } from './check-focus-visible.js';
export { assertSection508, checkSection508, type Section508Options } from './check-section-508.js';
export { assertXPath, checkXPath, type XPathCheck, xpathValues } from './check-xpath.js';
export { assertValidAria, validateAria } from './validate-aria.js';
export {
  assertKeyboardNavigation,
  type KeyboardOptions,
  verifyKeyboardNavigation,
} from './verify-keyboard-navigation.js';
export { assertColorClaims, checkColorClaims, type ColorClaimOptions } from './check-color-claims.js';
export { assertLinks, checkLinks, type LinkOptions } from './check-links.js';
export { highlight } from './highlight.js';
export { assertValidHtml, validateHtml, type ValidateHtmlOptions } from './validate-html.js';
export type { Action, JourneyOptions } from './journey.js';
export { assertDialog, verifyDialog } from './verify-dialog.js';
export { assertWidget, verifyWidget, type WidgetOptions } from './verify-widget.js';
export {
  type AnnouncementOptions,
  type AnnouncementResult,
  assertAnnouncements,
  checkAnnouncements,
} from './check-announcements.js';
export { assertOutline, checkOutline, outline, type OutlineOptions, type StoredOutline } from './check-outline.js';
export {
  assertFieldChange,
  assertFormErrors,
  type FieldChangeOptions,
  type FormErrorOptions,
  verifyFieldChange,
  verifyFormErrors,
} from './verify-form.js';
export { assertFocusKept, assertRouteChange, verifyFocusKept, verifyRouteChange } from './verify-route-change.js';
export { assertTranscript } from './check-transcript.js';
export { screenReader } from './screen-reader.js';
export type { ListenOptions, ScreenReader } from '../src/reader/screen-reader.js';
