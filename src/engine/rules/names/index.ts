export * as buttonName from './button-name.js';
