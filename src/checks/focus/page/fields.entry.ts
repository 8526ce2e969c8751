export { judgeFieldBoundaries } from './field-boundary.js';
