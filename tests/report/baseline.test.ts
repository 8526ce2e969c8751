import { existsSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { currentBaseline } from '../../src/audit/baseline.js';
import { publish } from '../../src/report/publish.js';
import { useFlags } from '../../src/settings/settings.js';
import { scratchSettings } from '../audit/with-settings.js';
import { audited, finding, RULES, saved } from './samples.js';

const [a, b, c] = [...'abc'].map((name) => finding(name));

describe('baselines', () => {
  const scratch = scratchSettings();
  const run = (results, flags = {}) => {
    useFlags({ out: scratch.path('out'), formats: ['json'], baseline: scratch.path('b.json'), ...flags });
    return publish(Array.isArray(results) ? saved(results) : results);
  };
  const accept = (results) => run(results, { updateBaseline: true });
  const totals = async (results) =>
    Object.fromEntries(Object.entries((await run(results)).digest.totals).filter(([, count]) => count > 0));
  const file = () => readFileSync(scratch.path('b.json'), 'utf8');

  it('holds a record that it has never seen to the pages of the same shape', async () => {
    await accept([audited('/pages/9/edit/', [a]), audited('/pages/8/edit/', [b])]);
    expect(await totals([audited('/pages/10/edit/', [a, b, c])])).to.deep.equal({ known: 2, new: 1 });
    expect(await totals([audited('/pages/9/edit/', [a, b])])).to.deep.equal({ known: 1, new: 1 });
    expect(await totals([audited('/pages/10/copy/', [a])])).to.deep.equal({ new: 1 });
  });

  it('keeps what is known of a page whose address a script has replaced', async () => {
    await accept([audited('/drafts/new', [a])]);
    const renamed = audited('/drafts/7', [a, b], { formerPage: '/drafts/new' });
    expect(await totals([renamed])).to.deep.equal({ known: 1, new: 1 });
  });

  it('knows a finding under both names of a page that was renamed during a test', async () => {
    const renamed = audited('/drafts/7', [a, b], { formerPage: '/drafts/new' });
    await accept([audited('/drafts/new', [a]), renamed]);
    expect(await totals([audited('/drafts/new', [a, b, c])])).to.deep.equal({ known: 2, new: 1 });
    expect(await totals([audited('/drafts/new', [a]), renamed])).not.to.have.any.keys('new', 'fixed');
  });

  it('takes the pages of a route for one, also in a baseline from before the route', async () => {
    await accept([audited('/shop/rake', [a]), audited('/shop/hoe', [b])]);
    const routes = '/shop/:product';
    expect((await run([audited('/shop/spade/?size=2', [a, b])], { routes })).digest.totals).to.include({
      known: 2,
      new: 0,
    });
    expect((await run([audited('/shop/spade/reviews', [a])], { routes })).digest.totals).to.include({ new: 1 });
    await run([audited('/shop/spade', [a, b])], { routes, updateBaseline: true });
    expect(Object.keys(JSON.parse(file()).pages)).to.deep.equal([routes]);
  });

  it('tells new from known and fixed, on any host', async () => {
    expect((await accept([audited('/', [a, b])])).digest.verdict.state).to.equal('passed');
    expect(await totals([audited('/', [a, c], { url: 'https://other.test/' })])).to.deep.equal({
      new: 1,
      known: 1,
      fixed: 1,
    });
    expect((await run([audited('/', [a])])).digest.verdict.state).to.equal('passed');
    expect((await run([audited('/', [c])])).digest.verdict).to.deep.equal({
      state: 'failed',
      headline: '1 new failure',
    });
  });

  it('counts identical elements within an audit, and not across audits or pages', async () => {
    await accept([audited('/', [a, a]), audited('/', [a])]);
    expect(await totals([audited('/', [a, a]), audited('/', [a, a])])).to.deep.equal({ known: 1 });
    expect(await totals([audited('/', [a, a, a])])).to.deep.equal({ known: 1, new: 1 });
    expect(await totals([audited('/', [a])])).to.deep.equal({ known: 1, fixed: 1 });
    expect(await totals([audited('/other', [a])])).to.deep.equal({ new: 1 });
  });

  it('takes neither fewer rows nor another record for a fix', async () => {
    const [rows, records] = ['f00d', 'f00d-beef'].map((likeness) => [a, b, c].map((one) => ({ ...one, likeness })));
    await accept([audited('/rows', rows), audited('/record', records.slice(0, 1))]);
    const later = [audited('/rows', rows.slice(2)), audited('/record', records.slice(2))];
    expect(await totals(later)).to.deep.equal({ known: 1 });
    expect(await totals([audited('/record', [])])).to.deep.equal({ fixed: 1 });
  });

  it('calls a doubt that has become a failure new', async () => {
    await accept([audited('/', [{ ...a, outcome: 'cantTell' }])]);
    expect(await totals([audited('/', [a])])).to.deep.equal({ new: 1 });
  });

  const inDialog = { context: 'opens the dialog', test: 't' };
  const cutShort = { id: 't', kind: 'test', titlePath: ['t'], state: 'failed', cutShort: true, duration: 0 };
  for (const [missing, partial] of Object.entries({
    page: () => saved([audited('/other', [], inDialog)]),
    browser: () => saved([audited('/', [], { ...inDialog, browser: 'firefox' })]),
    rule: () => saved([audited('/', [], { ...inDialog, outcomes: { 'image-name': 'passed' } })]),
    frame: () =>
      saved([audited('/', [], { ...inDialog, untested: [{ rules: ['button-name'], reason: 'No frame.' }] })]),
    test: () => saved([audited('/', [], { context: 'another test' })]),
    "test's end": () => saved([audited('/', [], inDialog)], { tests: [cutShort] }),
  })) {
    it(`neither fixes nor drops a finding whose ${missing} did not run`, async () => {
      await accept([audited('/', [a], inDialog)]);
      expect(await totals(partial())).to.deep.equal({});
      await accept(partial());
      expect(await totals([audited('/', [a], inDialog)])).to.deep.equal({ known: 1 });
      expect(await totals([audited('/', [], inDialog)])).to.deep.equal({ fixed: 1 });
    });
  }

  it('fixes an interactive finding although the passive audits of its test leave the rule untested', async () => {
    const rules = { ...RULES, 'button-name': { ...RULES['button-name'], needs: 'interaction' } };
    const passive = audited('/', [], { untested: [{ rules: ['button-name'], reason: 'Passive.' }] });
    await accept(saved([passive, audited('/', [a])], { rules }));
    expect(await totals(saved([passive], { rules }))).to.deep.equal({});
    expect(await totals(saved([passive, audited('/')], { rules }))).to.deep.equal({ fixed: 1 });
  });

  it('drops what is fixed, so that its return is new', async () => {
    await accept([audited('/', [a, b])]);
    await accept([audited('/', [a])]);
    expect(await totals([audited('/', [a, b])])).to.deep.equal({ known: 1, new: 1 });
  });

  it('blames a changed rule, page by page, until that page is accepted again', async () => {
    const rules = { ...RULES, 'button-name': { ...RULES['button-name'], version: 99 } };
    await accept([audited('/', [a]), audited('/two')]);
    const after = await run(saved([audited('/', [b])], { rules }));
    expect(after.digest.totals).to.include({ 'rule-changed': 1, new: 0, fixed: 0 });
    expect(after.digest.verdict.state).to.equal('passed');
    await accept(saved([audited('/', [b])], { rules }));
    expect(await totals(saved([audited('/', [b, c]), audited('/two', [a])], { rules }))).to.deep.equal({
      known: 1,
      new: 1,
      'rule-changed': 1,
    });
  });

  it('does not blame the tool for a rule that existed but had not run', async () => {
    await accept(
      saved([audited('/', [], { outcomes: { 'link-name': 'passed' } })], {
        rules: { 'link-name': RULES['link-name'] },
      }),
    );
    expect(await totals([audited('/', [a])])).to.deep.equal({ new: 1 });
  });

  it('writes the same file for the same findings in any order', async () => {
    await accept([audited('/z', [a, b]), audited('/a', [c])]);
    const first = file();
    await accept([audited('/a', [c]), audited('/z', [b, { ...a, html: '<button class="x9">' }])]);
    expect(file()).to.equal(first);
    expect(Object.keys(JSON.parse(first).pages)).to.deep.equal(['/a', '/z']);
  });

  for (const [kind, [content, message]] of Object.entries({
    missing: [undefined, /does not exist/],
    empty: ['', /"formatVersion" is missing/],
    truncated: ['{"formatVersion": 1,\n"rules": {', /b.json:2: the baseline is not valid JSON/],
    newer: ['{"formatVersion": 3}', /Upgrade Curbcut/],
  })) {
    it(`refuses a ${kind} baseline`, () => {
      useFlags({ baseline: content === undefined ? scratch.path('b.json') : scratch.write('b.json', content) });
      expect(currentBaseline).to.throw(message);
    });
  }

  it('leaves a corrupt baseline as it is, and still writes the results', async () => {
    scratch.write('b.json', '{"formatVersion": 1');
    expect((await accept([audited('/', [a])])).results.complete).to.equal(false);
    expect(file()).to.equal('{"formatVersion": 1');
    expect(existsSync(scratch.path('out/results.json'))).to.equal(true);
  });
});
