import type { Subject } from '../../../model/findings.js';
import { fragmentTarget } from '../../../engine/content/fragments.js';
import { wordsOf } from '../../../engine/content/link-words.js';
import { describe } from '../../../engine/dom/describe.js';
import { groupBy } from '../../../engine/dom/memo.js';
import { Page } from '../../../engine/dom/page.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';

export interface PageLink {
  address: string;
  subject: Subject;
  /** Of every link to the address: an icon beside "Log out" leads there without saying so. */
  words: string;
  /** For a link within this document: whether its target is there. */
  foundHere?: boolean;
}

/** The first link in scope to each http address. */
export function linksIn(scope: Scope): PageLink[] {
  const page = new Page();
  applyScope(page, scope);
  const anchors = page.withTag('a', 'area').filter((node) => node.inScope && node.isHtml && node.has('href'));
  const here = location.href.replace(/#.*/, '');
  return [...groupBy(anchors, (node) => (node.element as HTMLAnchorElement).href)].flatMap(
    ([address, same]): PageLink[] => {
      const [resource, fragment = ''] = address.split(/#(.*)/);
      if (resource !== here && !/^https?:/.test(address)) return [];
      return [
        {
          address,
          subject: describe(page, same[0]!.element),
          words: same.map(({ element }) => wordsOf(element)).join(' '),
          foundHere: resource === here ? fragmentTarget(page, fragment) !== undefined : undefined,
        },
      ];
    },
  );
}
