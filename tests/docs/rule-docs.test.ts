import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect } from 'chai';
import { rules } from '../../index.js';
import { ruleReference } from '../../scripts/rule-reference.js';

describe('the rule docs', () => {
  it('have a current reference (run `npm run generate`)', () => {
    expect(readFileSync('docs/rules.md', 'utf8') === ruleReference()).to.equal(true);
  });

  it('give each rule of axe-core a counterpart that exists', () => {
    const rows = [
      ...readFileSync('docs/coming-from-axe-core.md', 'utf8')
        .split('## Rules')[1]
        .matchAll(/^\| (`.*?) \| (.*) \|$/gm),
    ];
    const column = (at) => rows.flatMap((row) => [...row[at].matchAll(/`([^`]+)`/g)].map(([, id]) => id));
    expect(column(1)).to.have.members(axe.getRules().map((rule) => rule.ruleId));
    expect([...rules.map((rule) => rule.id), 'untested']).to.include.members(column(2));
  });
});
