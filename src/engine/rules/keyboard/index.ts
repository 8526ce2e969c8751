export * as accesskey from './accesskey.js';
export * as focusableRole from './focusable-role.js';
export * as frameFocusable from './frame-focusable.js';
export * as scrollableFocusable from './scrollable-focusable.js';
export * as serverSideImageMap from './server-side-image-map.js';
export * as tabindexPositive from './tabindex-positive.js';
