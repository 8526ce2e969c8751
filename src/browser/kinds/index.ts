import { unknownName } from '../../model/errors.js';
import { chrome } from './chrome.js';
import type { BrowserKind } from './kind.js';

const KINDS: readonly BrowserKind[] = [chrome];

export const BROWSER_NAMES: readonly string[] = KINDS.flatMap((kind) => kind.names);

export function findBrowserKind(name: string): BrowserKind {
  const kind = KINDS.find(({ names }) => names.includes(name.toLowerCase()));
  if (!kind) throw unknownName('browser', name, BROWSER_NAMES);
  return kind;
}
