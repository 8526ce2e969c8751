import type { RuleMeta } from '../../../model/rule.js';
import { announcedFor, exposedLinks } from '../../content/links.js';
import { nextSiblingOf } from '../../dom/native.js';
import type { Page } from '../../dom/page.js';
import { judge, type Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'link-download',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    failure: 'File link that does not name its type',
    requirement: 'A link to a file says what kind of file it is.',
    why: 'An unexpected download or application is disorienting, and the file may not be accessible.',
    affects: ['screen reader', 'cognitive'],
    fix: 'Add the format and size to the link\'s text, such as "(PDF, 2 MB)".',
  },
};

const FILE = /\.(pdf|docx?|xlsx?|pptx?|od[pst]|rtf|csv|epub|zip|t?gz|7z|exe|dmg|mp3|wav|ogg|m4a|mp4|mov)(?:$|[?#])/;
const FORMAT_WORDS = /download|\b(?:word|excel|powerpoint|spreadsheet|archive|audio|video|\d ?[kmg]i?b)\b/;

export function check(page: Page, report: Reporter): void {
  const links = exposedLinks(page).filter((link) => FILE.test(link.keyword('href')) || link.has('download'));
  judge(report, links, (link) => {
    const format = FILE.exec(link.keyword('href'))?.[1];
    const said = `${announcedFor(link)} ${nextSiblingOf(link.element)?.textContent?.slice(0, 40).toLowerCase()}`;
    const warned = FORMAT_WORDS.test(said) || (format ? said.includes(format) : /\.\w{2,4}\b|\(\w+/.test(said));
    return (
      !warned &&
      `The link leads to a ${format ? `${format.toUpperCase()} file` : 'download'} without saying so. Add the format and size to its text.`
    );
  });
}
