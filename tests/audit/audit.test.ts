import { expect } from 'chai';
import { By } from 'selenium-webdriver';
import { audit, rules } from '../../index.js';
import { open, serve, sharedDriver } from '../support/browser.js';
import { flatPng } from '../support/images.js';
import { rejection } from '../support/rejection.js';

const buttons = { rules: ['button-name'] };
const targets = (result) => result.findings.map((finding) => finding.target);

describe('audit', () => {
  it('names elements through shadow roots and nested, cross-origin frames', async () => {
    const inner = await serve(
      '<p id=host></p><script>host.attachShadow({mode:"open"}).innerHTML="<button></button>"</script>',
    );
    const outer = await serve(`<iframe id=inner src="${inner}"></iframe>`, { otherOrigin: true });
    const driver = await open(`<button></button><iframe id=outer src="${outer}"></iframe>`);
    expect(targets(await audit(driver, buttons))).to.eql([
      ['body > button'],
      ['#outer', '#inner', '#host', ':host > button'],
    ]);
    const path = ['#outer', '#inner', '#host'];
    expect(targets(await audit(driver, { ...buttons, include: { path } }))).to.have.length(1);
    expect(targets(await audit(driver, { ...buttons, exclude: { path } }))).to.eql([['body > button']]);
  });

  it('takes a scope as a selector, a By or an element', async () => {
    const driver = await open('<nav><button></button></nav><main><button></button><p><button></button></p></main>');
    for (const include of ['main', By.xpath('//main'), await driver.findElement(By.css('main'))]) {
      expect(targets(await audit(driver, { ...buttons, include, exclude: 'p' }))).to.eql([['body > main > button']]);
    }
  });

  it('leaves focus, scrolling, the DOM and the current frame as they were, also when it measures pixels', async () => {
    const text = `<p style="color:#fff;background:url(${flatPng([240, 240, 240])});transition:all 5s">Pale words</p>`;
    const inner = await serve(`<input id=f><div style="height:2000px"></div>${text}`);
    const driver = await open(`<div style="height:2000px"></div><iframe title=Form src="${inner}"></iframe>`);
    await driver.switchTo().frame(0);
    await driver.executeScript(`f.focus(); f.value = 'kept'; scrollTo(0, 30); top.scrollTo(0, 50); window.changes = 0;
      new MutationObserver(() => changes++).observe(document, { subtree: true, childList: true, attributes: true })`);
    const state = () =>
      driver.executeScript(`return [document.activeElement.id, f.value, scrollY, top.scrollY, changes,
      document.adoptedStyleSheets.length, document.getAnimations().length]`);
    expect((await audit(driver)).outcomes['text-contrast']).to.equal('failed');
    expect(await state()).to.eql(['f', 'kept', 30, 50, 0, 0, 0]);
    await driver.switchTo().defaultContent();
  });

  it('takes at most three round trips for a frameless page that needs no pixels and has no failure to trace', async () => {
    const driver = await open('<h1>Tides</h1><button>Go</button>');
    await audit(driver);
    await audit(driver);
    await open('<h1>Tides</h1><button>Go</button>');
    const commands = [];
    const { execute } = Object.getPrototypeOf(driver);
    driver.execute = (command) => (
      commands.push(command.getParameter('cmd') ?? command.getName()),
      execute.call(driver, command)
    );
    await audit(driver).finally(() => delete driver.execute);
    expect(commands.length, commands.join()).to.be.within(1, 3);
  });

  it('marks the interactive rules of a passive audit as untested', async () => {
    const result = await audit(await open('<button>Go</button>'));
    expect(result.outcomes['keyboard-trap']).to.equal('untested');
    expect(result.untested[0].reason).to.contain('interactive: true');
  });

  it('keeps password values out of snippets', async () => {
    const result = await audit(await open('<ul><input type=password value=hunter22></ul>'));
    expect(JSON.stringify(result)).to.contain('type=\\"password').and.not.contain('hunter22');
  });

  for (const [options, message] of [
    [{ rules: ['image-nam'] }, 'Did you mean "image-name"?'],
    [{ skip: 'image-name' }, 'must be a list'],
    [{ standard: 'wcag23aa' }, 'Unknown standard "wcag23aa". Did you mean'],
    [{ interactiv: true }, 'Did you mean "interactive"?'],
    [{ include: '#baskt' }, 'Did you mean "#basket"?'],
    [{ include: [] }, 'nothing would be checked'],
    [{ include: 'p[' }, '"p[" is not a valid CSS selector'],
    [{ rules: [] }, 'No rule is selected'],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, async () => {
      const error = await rejection(audit(await open('<p id=basket>Empty</p>'), options));
      expect(error.name).to.equal('CurbcutError');
      expect(error.message).to.contain(message);
    });
  }
});

describe('standards', () => {
  before(() => open('<img src=x><h1>Tides</h1><h3>Today</h3><p style="color:#666">High water at noon</p>'));
  const under = async (standard) => audit(await sharedDriver(), { standard });

  it('are cumulative, and only `all` gives advice', async () => {
    const failing = async (standard) => new Set((await under(standard)).findings.map((finding) => finding.rule));
    expect([...(await failing('WCAG 2.0 A'))]).to.eql(['image-name']);
    expect([...(await failing('wcag2.2AAA'))]).to.have.members(['image-name', 'text-contrast-enhanced']);
    expect([...(await failing('ALL'))]).to.include.members(['image-name', 'text-contrast-enhanced', 'heading-order']);
    expect((await under('wcag21aa')).outcomes)
      .to.have.property('reflow')
      .and.not.have.property('target-size');
  });

  it('name the clause in their own numbering', async () => {
    const clauses = {
      wcag22aa: 'WCAG 1.1.1',
      508: 'Section 508 E205.4 (WCAG 1.1.1)',
      'EN 301 549': 'EN 301 549 9.1.1.1',
      RGAAv4: 'RGAA 1.1',
      ttv5: 'Trusted Tester 7.B',
    };
    for (const [standard, clause] of Object.entries(clauses))
      expect((await under(standard)).findings.find(({ rule }) => rule === 'image-name').clauses).to.eql([clause]);
  });

  it('roll up per success criterion', async () => {
    const { criteria } = await under('wcag22aa');
    const status = Object.fromEntries(criteria.map((row) => [row.criterion, row.status]));
    expect(criteria).to.have.length(55);
    expect(status).to.include({
      '1.1.1': 'failed',
      '1.4.3': 'no failure found',
      '2.1.2': 'needs manual testing',
      '3.3.4': 'needs manual testing',
    });
  });

  it('have rules with unique ids and full help', () => {
    expect(new Set(rules.map((rule) => rule.id)).size).to.equal(rules.length);
    for (const { id, help } of rules)
      expect([help.requirement, help.why, help.fix, help.affects[0]].every(Boolean), id).to.equal(true);
  });
});

describe('custom rules', () => {
  const customRules = ['tests/audit/custom/price-currency.ts', 'tests/audit/custom/always-throws.ts'];

  it('run beside the built-in ones, and one that throws spoils only itself', async () => {
    const result = await audit(await open('<button></button><p class=price>12</p><p class=price>£3</p>'), {
      customRules,
      standard: 'all',
    });
    expect(result.findings.filter((finding) => finding.rule === 'price-currency')).to.have.length(1);
    expect(result.outcomes).to.include({ 'button-name': 'failed', 'always-throws': 'untested' });
    expect(result.untested.map((gap) => gap.reason).join()).to.contain('out of order');
  });

  it('are refused with the cause', async () => {
    const driver = await sharedDriver();
    expect((await rejection(audit(driver, { customRules: ['gone.ts'] }))).message).to.contain('no such file');
    expect((await rejection(audit(driver, { customRules: ['src/model/limits.ts'] }))).message).to.contain(
      'must export `meta`',
    );
  });
});
