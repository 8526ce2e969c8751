export * as headerHasCells from './header-has-cells.js';
export * as headersAttribute from './headers-attribute.js';
