import type { CriterionStatus } from '../../model/findings.js';
import { groupBy } from '../collections.js';
import { plural } from '../text.js';
import { capitalised, data } from './data.js';
import { type Child, h } from './dom.js';
import { MANUAL_CHECKS } from './manual-checks.js';
import { linkTo } from './route.js';
import { badge, section, table, type Tone, unseen } from './widgets.js';

const STATUS_TONES: Record<CriterionStatus, Tone> = {
  failed: 'bad',
  'needs review': 'warn',
  'needs manual testing': 'info',
  'no failure found': 'good',
};

export function criteriaView(): Child {
  const byStatus = groupBy(data.criteria, ({ status }) => status);
  const totals = Object.entries(STATUS_TONES).map(([status, tone]) =>
    badge(tone, `${capitalised(status)}: ${byStatus.get(status as CriterionStatus)?.length ?? 0}`),
  );
  return section(
    'Success criteria',
    'This is no claim of conformance. "No failure found" covers only what the rules can judge, on the pages and in the states that were checked.',
    h('p', 'facts totals', totals),
    table(
      'Results by success criterion',
      ['Criterion', 'Result', 'Left to test by hand'],
      data.criteria,
      ({ criterion, name, level, status }) => {
        const found = data.issues.filter(({ criteria }) => criteria.includes(criterion)).length;
        const rules = Object.values(data.rules).filter(({ criteria }) => criteria.includes(criterion));
        const skipped = rules.filter(({ id }) => data.gaps.some((gap) => gap.rules.includes(id))).length;
        const coverage =
          rules.length === 0
            ? 'no rule ran'
            : `${plural(rules.length, 'rule')}${skipped > 0 ? `, ${skipped} not run everywhere` : ''}`;
        return [
          [`${criterion} ${name}`, h('p', 'quiet', `Level ${level}, ${coverage}`)],
          h(
            'p',
            'facts',
            badge(STATUS_TONES[status], capitalised(status)),
            ' ',
            found > 0 &&
              h(
                'a',
                { href: linkTo('findings', { criterion }) },
                plural(found, 'finding'),
                unseen(` under ${criterion}`),
              ),
          ),
          MANUAL_CHECKS[criterion],
        ];
      },
    ),
  );
}
