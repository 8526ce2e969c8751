import type { Source } from '../../model/findings.js';
import { detailText, placeText } from '../../model/source-text.js';
import type { Issue } from '../digest-types.js';
import { priorities, type Priority } from '../priorities.js';
import { ticketFor } from '../ticket.js';
import { data } from './data.js';
import { type Child, h } from './dom.js';
import { announcer, copy, copyable, criterionLink, impactLabel, unseen } from './widgets.js';

export const causes = priorities(data.issues, data.rules);

const byIssue = new Map(causes.flatMap((cause) => cause.issues.map((issue) => [issue, cause] as const)));

/** Nothing for a finding that is no failure. */
export const causeOfIssue = (issue: Issue): Priority | undefined => byIssue.get(issue);

export const sourceLine = (source: Source): Child => [
  copyable(placeText(source), 'source'),
  detailText(source) && h('p', 'quiet origin', detailText(source)),
];

export const causeFacts = ({ impact, reach, criteria, issues }: Priority): Child =>
  h(
    'p',
    'facts',
    impactLabel(impact),
    ' ',
    h('span', {}, reach),
    ' ',
    criteria[0] ? criterionLink(criteria[0]) : h('span', {}, issues[0]!.clauses.join(', ')),
  );

export const causeAdvice = ({ origin, remedy }: Priority): Child => [
  origin && h('p', 'origin', h('code', {}, origin)),
  remedy && h('p', 'origin', remedy),
];

/** Where the browser refuses to copy, the ticket is shown and selected. */
export function ticketButton(cause: Priority): HTMLElement {
  const [label, text] = [h('span', {}, 'Copy ticket'), h('pre', { hidden: true })];
  async function onclick(): Promise<void> {
    text.textContent = ticketFor(cause, data);
    text.hidden = false;
    text.hidden = await copy(text);
    label.textContent = text.hidden ? 'Copied' : 'Selected';
    announcer.textContent = text.hidden
      ? 'The ticket was copied, in Markdown.'
      : 'The ticket is selected. Copy it with the keyboard.';
  }
  const onblur = (): unknown => (label.textContent = 'Copy ticket');
  const button = h('button', { type: 'button', class: 'small', onclick, onblur }, label, unseen(`: ${cause.title}`));
  return h('span', 'ticket screen-only', button, text);
}
