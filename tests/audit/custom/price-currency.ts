import { isExposed, judge, select } from 'curbcut/rule';

export const meta = {
  id: 'price-currency',
  version: 1,
  criteria: [],
  act: [],
  impact: 'minor',
  help: {
    requirement: 'Prices name their currency.',
    why: 'A bare number is unclear.',
    affects: ['cognitive'],
    fix: 'Add the sign.',
  },
};

export function check(page, report) {
  judge(
    report,
    select(page, '.price').filter(isExposed),
    (price) => !/[£€$]/.test(price.ownText) && 'Add the currency.',
  );
}
