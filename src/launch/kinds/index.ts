import { unknownName } from '../../model/errors.js';
import { chrome } from './chrome.js';
import { edge } from './edge.js';
import { firefox } from './firefox.js';
import type { BrowserKind } from './kind.js';
import { safari } from './safari.js';
import { webkit } from './webkit.js';

export const KINDS: readonly BrowserKind[] = [chrome, firefox, webkit, edge, safari];

const BROWSER_NAMES: readonly string[] = KINDS.flatMap((kind) => kind.names);

export function findBrowserKind(name: string): BrowserKind {
  const kind = KINDS.find(({ names }) => names.includes(name.toLowerCase()));
  if (!kind) throw unknownName('browser', name, BROWSER_NAMES);
  return kind;
}
