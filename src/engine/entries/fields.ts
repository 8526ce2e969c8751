export { judgeFieldBoundaries } from '../focus/field-boundary.js';
