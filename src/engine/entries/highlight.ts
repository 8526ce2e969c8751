export { showFindings } from '../overlay/layer.js';
