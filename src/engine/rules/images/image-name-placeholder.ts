import type { RuleMeta } from '../../../model/rule.js';
import { descriptionOf, nameOf } from '../../aria/name.js';
import { fileNameOf, namedImages } from '../../content/images.js';
import { groupBy } from '../../dom/memo.js';
import { textContentOf } from '../../dom/native.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { quote } from '../../dom/text.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'image-name-placeholder',
  version: 2,
  criteria: ['1.1.1'],
  clauses: { rgaa: ['1.3'], trustedTester: ['7.A'] },
  act: [],
  impact: 'serious',
  help: {
    failure: 'Image named by a file name or placeholder',
    requirement: "An image's name is not a file name or a placeholder.",
    why: '"IMG_0042.jpg" or "image" tells a screen reader user nothing about what it shows.',
    affects: ['screen reader'],
    fix: 'Say what the image conveys, or use alt="" if it is decoration.',
    exceptions:
      'A file name can be the right name, as in a file browser. It fails only where it is all that is said of the image, and the page neither shows that name nor links to the file.',
  },
};

const PLACEHOLDER =
  /^(?:an? )?(?:image|img|picture|pic|photo(?:graph)?|graphic|icon|alt(?: text)?|placeholder|untitled|thumbnail|spacer|blank|null|undefined|todo|\[object object\])[ _-]?\d*$/;
const FILE_NAME = /^\S+\.(?:a?png|avif|bmp|gif|jpe?g|svg|tiff?|webp)$|^(?:dsc|img|pxl)[_-]?\d{3,}/;

/** The name is the image's own file or a camera's, and nothing suggests that the file is what the page is about. */
function isSurelyUseless(image: PageNode): boolean {
  const name = nameOf(image).toLowerCase();
  if (!/^\S+\.\w{3,4}$/.test(name) || !(name === fileNameOf(image) || /^(?:dsc|img|pxl)[_-]?\d{3,}/.test(name)))
    return false;
  const holder = image.parent?.closest((up) => /^(?:a|button|figure|td|li|label)$/.test(up.tag));
  const isOffered = holder?.has('download') || holder?.keyword('href').includes(name);
  const hasWords =
    descriptionOf(image) !== '' || (holder !== undefined && /\p{L}/u.test(textContentOf(holder.element)));
  const isShown = image.page.body?.element.textContent.toLowerCase().includes(name.replace(/\.\w+$/, '.'));
  return !isOffered && !hasWords && !isShown && !image.keyword('src').startsWith('blob:');
}

export function check(page: Page, report: Reporter): void {
  const kindOf = (image: PageNode): string => {
    const name = nameOf(image).toLowerCase();
    return FILE_NAME.test(name) || name === fileNameOf(image)
      ? 'a file name'
      : PLACEHOLDER.test(name)
        ? 'a placeholder'
        : '';
  };
  for (const [kind, images] of groupBy(
    namedImages(page).filter((image) => image.inScope),
    kindOf,
  )) {
    const sure = kind === 'a file name' ? images.filter(isSurelyUseless) : [];
    for (const image of sure)
      report.fail(
        image,
        `The image's only text is the file name ${quote(nameOf(image))}. Say what it conveys, or use alt="".`,
        { key: kind },
      );
    const unsure = images.filter((image) => !sure.includes(image));
    if (kind === '') report.pass(images[0]!);
    else if (unsure[0])
      reviewOnce(
        report,
        unsure,
        `The image's name ${quote(nameOf(unsure[0]))} looks like ${kind}. Does it say what the image conveys?`,
        { key: kind },
      );
  }
}
