import type { RuleMeta } from '../../../model/rule.js';
import { isDrawnAsIcons } from '../../content/icon-font.js';
import { generatedText, pseudoElements } from '../../dom/generated.js';
import { groupBy } from '../../dom/memo.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { quote } from '../../dom/text.js';
import { type Reporter, reviewOnce } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'text-from-css',
  version: 2,
  criteria: [],
  act: [],
  impact: 'moderate',
  help: {
    failure: 'Meaningful text inserted by CSS',
    requirement: 'Words that matter are in the markup, and not inserted by CSS.',
    why: "They are lost with a reader's own styles, in reader views and in translation.",
    affects: ['screen reader', 'low vision', 'cognitive'],
    fix: 'Move the words into the HTML.',
    exceptions:
      'Icon fonts, attr() values and content with an alternative text are left out. Whether the words matter needs review.',
  },
};

export function check(page: Page, report: Reporter): void {
  const inserted = pseudoElements(page).flatMap(({ node, pseudo, style }) => {
    const { text, isAlternative } = generatedText(node, pseudo, style);
    const isWords =
      /\p{L}{3}/u.test(text) &&
      !isAlternative &&
      !isDrawnAsIcons(page, text, (property) => style.getPropertyValue(property)) &&
      !node.attributeNames.some((name) => node.attr(name) === text);
    return isWords && isExposed(node) ? [{ node, text }] : [];
  });
  for (const [text, uses] of groupBy(inserted, (use) => use.text)) {
    reviewOnce(
      report,
      uses.map(({ node }) => node),
      `CSS inserts the words ${quote(text)}. Do they matter? Then move them into the HTML.`,
    );
  }
}
