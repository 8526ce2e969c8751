export { assertAccessibleNames, checkAccessibleNames } from './check-accessible-names.js';
