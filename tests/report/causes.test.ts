import { expect } from 'chai';
import fc from 'fast-check';
import { contrastRatio } from '../../src/color/index.js';
import { nearestForAll } from '../../src/color/shared-side.js';
import { WRITERS } from '../../src/report/formats/index.js';
import { priorities } from '../../src/report/priorities.js';
import { failuresText } from '../../src/report/terminal.js';
import { ticketFor } from '../../src/report/ticket.js';
import { audited, finding, saved, sourceOf } from './samples.js';

const BLUE = { file: 'src/tokens.scss', line: 4, property: '--blue', selector: ':root' };
const WHITE = { file: 'src/theme.scss', line: 9, property: 'color', selector: '.buy' };

const faint = (name, foreground, background, source) =>
  finding(name, {
    rule: 'link-name',
    impact: 'serious',
    message: `The text is faint. The nearest text colour that passes is #111111.`,
    measured: { foreground, background, ratio: 3, required: 4.5, suggestion: '#111111' },
    source,
  });
const inMenu = (name, rule, line) =>
  finding(name, { rule, impact: 'moderate', source: { file: 'src/Menu.tsx', line, component: 'Menu' } });

const run = () =>
  sourceOf(
    saved([
      audited('/', [
        finding('alone'),
        faint('link', '#4d90fe', '#ffffff', BLUE),
        faint('buy', '#ffffff', '#4d90fe', { ...BLUE, side: 'background', other: WHITE }),
        inMenu('toggle', 'button-name', 10),
      ]),
      audited('/2', [
        faint('card', '#4d90fe', '#eeeeee', BLUE),
        faint('untraced', '#4d90fe', '#f5f5f5'),
        inMenu('icon', 'image-name', 14),
      ]),
    ]),
  );

describe('causes', () => {
  it('join findings across rules and pages, and rank by what each would clear', () => {
    const { digest, results } = run();
    const causes = priorities(digest.issues, results.rules);
    expect(causes.map(({ issues, pages, rules }) => [issues.length, pages, rules.length])).to.deep.equal([
      [4, 2, 1],
      [2, 2, 2],
      [1, 1, 1],
    ]);
    expect(causes[1].origin).to.match(/^src\/Menu.tsx:1\d \(component Menu\) and 1 other line$/);
  });

  it('change the colour that is shared, to one value that passes everywhere', () => {
    const blues = run().digest.issues.filter(({ remedy }) => remedy);
    const [to, ...others] = new Set(blues.map(({ remedy }) => remedy.to));
    expect(others).to.deep.equal([]);
    for (const background of ['#ffffff', '#f5f5f5']) expect(contrastRatio(to, background).passesAA).to.equal(true);
    expect(contrastRatio(to, '#eeeeee').ratio).to.be.within(4.5, 4.6);
    expect(blues.find(({ html }) => html.includes('buy')).message).to.equal(
      `The text is faint. Change the background to ${to}.`,
    );
  });

  it('keep apart two greys on one white, and two declarations of one grey', () => {
    const greys = [
      faint('a', '#999999', '#ffffff', BLUE),
      faint('b', '#999999', '#ffffff', WHITE),
      faint('c', '#aaaaaa', '#ffffff'),
    ];
    expect(sourceOf(saved([audited('/', greys)])).digest.issues.filter(({ cause }) => cause)).to.deep.equal([]);
  });

  it('join the faults of one scripted widget that has no source', () => {
    const part = (name, rule) => finding(name, { rule, html: `<div class="${name}">` });
    const parts = [
      part('dropdown-menu', 'aria-required-children'),
      part('dropdown-item', 'aria-required-parent'),
      part('carousel', 'aria-required-parent'),
    ];
    const { issues } = sourceOf(saved([audited('/', parts)])).digest;
    expect(issues.map(({ cause }) => cause)).to.have.members([
      'the "dropdown" widget',
      'the "dropdown" widget',
      undefined,
    ]);
  });

  it('suggest only colours that pass against every other', () => {
    const hex = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, '0')}`);
    const holds = (color, others) => {
      const to = nearestForAll(
        color,
        others.map((other) => ({ color: other, required: 4.5 })),
      );
      const passes = (candidate) => others.every((other) => contrastRatio(candidate, other).passesAA);
      return to ? passes(to) : !passes('#000000') && !passes('#ffffff');
    };
    fc.assert(fc.property(hex, fc.array(hex, { minLength: 1, maxLength: 3 }), holds), { seed: 1, numRuns: 100 });
  });

  it('have their source in every format', async () => {
    const source = run();
    for (const text of [failuresText(source), await WRITERS.markdown.render(source), await WRITERS.csv.render(source)])
      expect(text).to.include('src/tokens.scss:4 (--blue in :root)').and.include('src/Menu.tsx:1');
    expect(failuresText(source)).to.match(/Fix first: 7 failures from 3 causes\n {2}1\. .*\(4 findings on 2 pages\)/);
  });

  it('put a SARIF alert on the line, but never on a file outside the project', async () => {
    const sources = [
      { file: 'src/a b.tsx' },
      { file: '../outside.ts' },
      { file: 'static/app.css', served: true },
      { file: 'node_modules/x/y.js' },
    ];
    const findings = sources.map((source, at) => finding(`f${at}`, { source: { ...source, line: 7 } }));
    const { runs } = JSON.parse(await WRITERS.sarif.render(sourceOf(saved([audited('/shop', findings)]))));
    const places = runs[0].results.map(
      ({ locations: [{ physicalLocation: at }] }) => `${at.artifactLocation.uri}:${at.region.startLine}`,
    );
    expect(places).to.deep.equal(['src/a%20b.tsx:7', 'shop:1', 'shop:1', 'shop:1']);
  });

  it("give a ticket the test's own steps, from the page that it last opened", () => {
    const steps = ['open /a', 'click "One"', 'open /b', 'click "Two"', 'click "Three"'].map((name) => ({ name }));
    const tests = [{ id: 't', kind: 'test', titlePath: ['Shop'], state: 'passed', duration: 1, steps }];
    const { digest, results } = sourceOf(
      saved([audited('/b', [finding('a')], { test: 't', step: 'click "Two"' })], { tests }),
    );
    const ticket = ticketFor(priorities(digest.issues, results.rules)[0], { ...results, pages: digest.pages });
    expect(ticket).to.include('### Steps\n\n1. ` open /b `\n2. ` click "Two" `\n3. Look at ` #a `');
  });

  it('keep page text in a ticket as text', () => {
    const hostile = '`\n\n# @everyone <img src=x>';
    const { digest, results } = sourceOf(
      saved([audited('/', [finding('a', { message: hostile, html: hostile, source: { file: hostile, line: 1 } })])]),
    );
    const ticket = ticketFor(priorities(digest.issues, results.rules)[0], { ...results, pages: digest.pages });
    expect(ticket.replace(/(`+) .*? \1/g, '')).not.to.match(/@everyone|<img/);
  });
});
