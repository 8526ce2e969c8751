export * as imageAltLong from './image-alt-long.js';
export * as imageAltRedundant from './image-alt-redundant.js';
export * as imageAltTitle from './image-alt-title.js';
export * as imageDecorativeNamed from './image-decorative-named.js';
export * as imageNamePlaceholder from './image-name-placeholder.js';
export * as imageSpacer from './image-spacer.js';
export * as imageUndescribed from './image-undescribed.js';
export * as svgRole from './svg-role.js';
