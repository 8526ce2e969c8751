import { hasName } from '../aria/name.js';
import { withRole } from '../aria/role.js';
import { perPage } from '../dom/memo.js';
import type { PageNode } from '../dom/node.js';
import { inOrder } from '../dom/page.js';
import { isExposed } from '../dom/rendering.js';

/** Exposed images and image buttons that have a name. */
export const namedImages = perPage((page) =>
  inOrder([withRole(page, 'img'), page.withTag('input').filter((input) => input.inputType === 'image')]).filter(
    (image) => isExposed(image) && hasName(image),
  ),
);

export const fileNameOf = (image: PageNode): string =>
  image.keyword('src').startsWith('data:')
    ? ''
    : (image
        .keyword('src')
        .replace(/[?#].*/, '')
        .split('/')
        .at(-1) ?? '');
