import { expect } from 'chai';
import fc from 'fast-check';
import { audit } from '../../index.js';
import { parseVariant } from '../../src/audit/variants.js';
import { open } from '../support/browser.js';

const shownUnder = (id, selector) => `<style>#${id} { display: none } ${selector}</style><button id="${id}"></button>`;
const inMedia = (id, query) => shownUnder(id, `@media (${query}) { #${id} { display: block } }`);
const PAGE = [
  '<button id="always"></button>',
  inMedia('dark', 'prefers-color-scheme: dark'),
  inMedia('forced', 'forced-colors: active'),
  inMedia('calm', 'prefers-reduced-motion: reduce'),
  inMedia('narrow', 'max-width: 400px'),
  shownUnder('mirrored', '#mirrored:dir(rtl) { display: block }'),
].join('');
const STATE = `return [innerWidth, innerHeight, document.documentElement.outerHTML, ...['prefers-color-scheme: dark',
  'forced-colors: active', 'prefers-reduced-motion: reduce'].map((query) => matchMedia('(' + query + ')').matches)]`;

describe('variants', () => {
  it('names the variants of each finding, and puts the browser back', async () => {
    const driver = await open(PAGE);
    const before = await driver.executeScript(STATE);
    const variants = ['light', 'dark', 'forced-colors', 'reduced-motion', 'rtl', 'dark+375x667'];
    const { findings } = await audit(driver, { rules: ['button-name'], variants });
    expect(Object.fromEntries(findings.map((finding) => [finding.target[0], finding.variants]))).to.eql({
      '#always': variants,
      '#dark': ['dark', 'dark+375x667'],
      '#forced': ['forced-colors'],
      '#calm': ['reduced-motion'],
      '#mirrored': ['rtl'],
      '#narrow': ['dark+375x667'],
    });
    expect(await driver.executeScript(STATE)).to.eql(before);
  });

  it("keeps a variant's viewport after a probe has resized it", async () => {
    const driver = await open(
      '<style>@media (width: 375px) { a:focus { outline: none } }</style><a href="#a">Link</a>',
    );
    const { outcomes } = await audit(driver, {
      rules: ['reflow', 'focus-visible'],
      interactive: true,
      variants: ['375x667'],
    });
    expect(outcomes).to.eql({ reflow: 'passed', 'focus-visible': 'failed' });
  });

  it('calls a variant untested in a browser that cannot emulate it', async () => {
    const driver = await open('<button>Save</button>');
    const withoutDevtools = Object.create(driver, { getExecutor: { value: () => ({}) } });
    const { outcomes, untested } = await audit(withoutDevtools, {
      rules: ['button-name'],
      variants: ['light', 'dark'],
    });
    expect(outcomes).to.eql({ 'button-name': 'untested' });
    expect(untested.map(({ reason }) => reason).join()).to.match(
      /^Under dark: \w+ cannot emulate \(prefers-color-scheme: dark\)/,
    );
  });

  it('refuses what is no variant', () => {
    expect(() => parseVariant('drak')).to.throw('Did you mean "dark"?');
    expect(() => parseVariant('light+dark')).to.throw('sets one thing twice');
    expect(() => parseVariant('0x0')).to.throw('from 100 to 10000 px');
  });

  it('reads any viewport in range', () => {
    const side = fc.integer({ min: 100, max: 10_000 });
    fc.assert(
      fc.property(side, side, (width, height) => {
        expect(parseVariant(`rtl+${width}x${height}`)).to.deep.include({
          viewport: { width, height },
          rightToLeft: true,
        });
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
