import { pageModule } from '../../browser/page-module.js';

export const page = pageModule<typeof import('./page/replay-trials.entry.js')>('replay-trials');
