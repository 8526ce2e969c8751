import { rejects } from 'node:assert/strict';
import { expect } from 'chai';
import {
  assertColorContrast,
  assertValidAria,
  checkColorContrast,
  checkXPath,
  validateAria,
  xpathValues,
} from '../../index.js';
import { open } from '../support/browser.js';

const rulesOf = ({ findings }) => findings.map(({ rule }) => rule);

describe('checkColorContrast', () => {
  it('judges by level, and reports each fault once', async () => {
    const driver = await open('<p id="grey" style="color:#666">Grey</p><p id="faint" style="color:#aaa">Faint</p>');
    expect(rulesOf(await checkColorContrast(driver))).to.deep.equal(['text-contrast']);
    expect((await checkColorContrast(driver, { level: 'AAA' })).findings).to.have.length(2);
    await assertColorContrast(driver, { exclude: '#faint' });
    await rejects(assertColorContrast(driver, { level: 'AAA', include: '#grey' }), /WCAG 1\.4\.6[^]*5\.74/);
    await rejects(checkColorContrast(driver, { level: 'A' }), /Unknown contrast level "A"/);
  });
});

describe('validateAria', () => {
  it('runs the ARIA rules and no others', async () => {
    const driver = await open('<div role="buton">Go</div><p><img src="data:,"></p>');
    expect(rulesOf(await validateAria(driver))).to.deep.equal(['aria-role-valid']);
    await assertValidAria(driver, { include: 'p' });
    await rejects(assertValidAria(driver), /1 accessibility failure/);
  });
});

describe('XPath checks', () => {
  let driver;
  before(async () => {
    driver =
      await open(`<h1>One</h1><nav><a href="/a" target="_blank">A</a></nav><a href="/b" target="_blank"> B\n b </a>
      <iframe title="Inner" srcdoc="<h1>Inner</h1>"></iframe>`);
  });

  it('passes on the expected count of the current document', async () => {
    const result = await checkXPath(driver, [
      { xpath: '//h1', count: 1 },
      { xpath: '//marquee' },
      { xpath: '//a', count: { min: 1 } },
    ]);
    expect(result.outcomes).to.deep.equal({ 'xpath-count': 'passed' });
  });

  it('points at each forbidden node, and at the document for a missing one', async () => {
    const { findings } = await checkXPath(driver, [
      { xpath: '//a/@target', message: 'Opens a window.' },
      { xpath: '//main', count: 1 },
    ]);
    expect(findings.map(({ html }) => html.slice(0, 6))).to.deep.equal(['<a hre', '<a hre', '<html>']);
    expect(findings[0].message).to.equal('Opens a window. (//a/@target selects 2 nodes; expected 0.)');
  });

  it('counts within the scope', async () => {
    expect((await checkXPath(driver, { xpath: '//a', count: 1 }, { include: 'nav' })).findings).to.have.length(0);
  });

  it('reads values', async () => {
    expect(await xpathValues(driver, '//a/@href')).to.deep.equal(['/a', '/b']);
    expect(await xpathValues(driver, '//a')).to.deep.equal(['A', 'B b']);
    expect(await xpathValues(driver, 'count(.//a)', 'nav')).to.deep.equal(['1']);
  });

  it('refuses checks that could not fail or run', async () => {
    await rejects(checkXPath(driver, { xpath: '//a[' }), /not a valid XPath/);
    await rejects(checkXPath(driver, { xpath: 'count(//a)' }), /needs nodes to count/);
    await rejects(checkXPath(driver, { xpath: '//a', count: {} }), /must be a whole number/);
    await rejects(checkXPath(driver, { xpath: '//a', cuont: 1 }), /Did you mean "count"/);
  });
});
