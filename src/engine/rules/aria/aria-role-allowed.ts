import type { RuleMeta } from '../../../model/rule.js';
import { explicitRole, roleOf } from '../../aria/role.js';
import type { PageNode } from '../../dom/node.js';
import type { Page } from '../../dom/page.js';
import { isExposed } from '../../dom/rendering.js';
import { judge, type Reporter } from '../../rule.js';

export const meta: RuleMeta = {
  id: 'aria-role-allowed',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    requirement: 'Each role is one that ARIA in HTML allows on its element.',
    why: "A role that fights the element's own behaviour promises one thing and does another.",
    affects: ['screen reader', 'keyboard'],
    fix: 'Use the element that has the role natively, or put the role on a div or span.',
  },
};

import { implicitRole } from '../../aria/implicit-role.js';

const BUTTON =
  'checkbox combobox gridcell link menuitem menuitemcheckbox menuitemradio option radio separator slider switch tab treeitem';
const LIST = 'group listbox menu menubar none radiogroup tablist toolbar tree';
const EMBEDDED = 'application document img none';

/** Beyond the implicit role. An element that is not listed takes any role. `doc-` stands for all DPUB roles. */
const ALLOWED = new Map(
  Object.entries({
    a: 'button checkbox menuitem menuitemcheckbox menuitemradio option radio switch tab treeitem doc-',
    area: '',
    article: 'application document feed main none region',
    aside: 'complementary feed none note region search doc-',
    'audio video': 'application',
    'br wbr': 'none',
    'button input[button] input[image] input[reset] input[submit]': BUTTON,
    'caption col colgroup datalist dd details html input label legend main map meter optgroup option picture progress textarea':
      '',
    body: 'document',
    dialog: 'alertdialog',
    dl: 'group list none',
    dt: 'listitem',
    'embed iframe object': EMBEDDED,
    fieldset: 'none radiogroup',
    figcaption: 'group none',
    footer: 'contentinfo group none doc-',
    form: 'none search',
    'h1 h2 h3 h4 h5 h6': 'none tab doc-',
    header: 'banner group none',
    hr: 'none doc-',
    img: 'button checkbox link math menuitem menuitemcheckbox menuitemradio meter none option progressbar radio scrollbar separator slider switch tab treeitem doc-',
    'input[checkbox]': 'button menuitemcheckbox option switch',
    'input[radio]': 'menuitemradio',
    'input[text]': 'combobox searchbox spinbutton',
    // Not listed by ARIA in HTML, but the combobox pattern asks for a text field of any type.
    'input[search] input[email] input[tel] input[url]': 'combobox',
    'menu ol ul': LIST,
    nav: 'menu menubar none tablist doc-',
    search: 'form group none region',
    section:
      'alert alertdialog application banner complementary contentinfo dialog document feed group log main marquee navigation none note region search status tabpanel doc-',
    select: 'menu',
  }).flatMap(([tags, roles]) => tags.split(' ').map((tag) => [tag, roles.split(' ')] as const)),
);

function allowedRoles(node: PageNode): readonly string[] | undefined {
  if (/^(?:a|area)$/.test(node.tag) && !node.has('href')) return undefined;
  if (node.tag === 'li')
    return node.parent && roleOf(node.parent) === 'list' ? ['doc-', 'none', 'separator'] : undefined;
  return ALLOWED.get(`${node.tag}[${node.inputType}]`) ?? ALLOWED.get(node.tag);
}

export function check(page: Page, report: Reporter): void {
  const nodes = page.withAttribute('role').filter((node) => node.isHtml && explicitRole(node) && isExposed(node));
  judge(report, nodes, (node) => {
    const role = explicitRole(node);
    const allowed = allowedRoles(node);
    if (!allowed || role === implicitRole(node) || allowed.includes(role.replace(/^doc-.*/, 'doc-'))) return false;
    return `The role ${role} is not allowed on <${node.tag}>. Remove it, or use an element that suits the role.`;
  });
}
