export * as bypassMechanism from './bypass-mechanism.js';
export * as frameNameUnique from './frame-name-unique.js';
export * as metaRefresh from './meta-refresh.js';
export * as metaRefreshStrict from './meta-refresh-strict.js';
export * as orientationLock from './orientation-lock.js';
export * as pageTitle from './page-title.js';
export * as viewportZoom from './viewport-zoom.js';
export * as viewportZoomLarge from './viewport-zoom-large.js';
