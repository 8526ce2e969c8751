import type { RuleMeta } from '../../../model/rule.js';
import { hasName } from '../../aria/name.js';
import { isMarkedDecorative, roleOf, withRole } from '../../aria/role.js';
import { inOrder, type Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { judge, type Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'image-name',
  version: 1,
  criteria: ['1.1.1'],
  act: ['23a2a8'],
  impact: 'critical',
  help: {
    requirement: 'Each image has a text alternative, or is marked as decoration.',
    why: 'A screen reader reads the file name or skips the image, and what it shows is lost.',
    affects: ['screen reader'],
    fix: 'Add an alt that says what the image conveys, or alt="" if it is only decoration. With role="img", use aria-label.',
    exceptions: 'Whether the text describes the image well is for a person to judge.',
  },
};

export function check(page: Page, report: Reporter): void {
  const images = inOrder([page.withTag('img'), withRole(page, 'img')]).filter(
    (image) => image.isHtml && isExposed(image),
  );
  judge(report, images, (image) => {
    if (roleOf(image) === 'none' || hasName(image)) return false;
    if (image.tag !== 'img')
      return 'The element has role="img" but no accessible name. Add aria-label or aria-labelledby.';
    if (isMarkedDecorative(image))
      return 'The image is marked as decoration, but its tabindex or ARIA attributes expose it with no name. Remove them, or give it alt text.';
    return `The image has ${image.has('alt') ? 'a blank alt' : 'no alt'}. Say what it conveys in alt, or use alt="" if it is decoration.`;
  });
}
