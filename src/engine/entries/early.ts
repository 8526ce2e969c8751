// Runs before the page's own scripts, in browsers that allow that. It exports nothing.
import { track } from '../acting/tracking.js';
import { receive } from '../recorder/hand-over.js';

track('early');
receive();
