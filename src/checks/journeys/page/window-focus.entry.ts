import { read } from '../../../engine/dom/native.js';

export const hasFocus = (): boolean => read(document, 'hasFocus').call(document);
