import { closeShared } from './browser.js';

export const mochaHooks = { afterAll: closeShared };
