import { expect } from 'chai';
import fc from 'fast-check';
import { checkColorClaims } from '../../helpers/check-color-claims.js';
import {
  checkTokenPairs,
  contrastRatio,
  findColorClaims,
  matchColor,
  nameColor,
  nearestPassingColor,
} from '../../src/color/index.js';
import { COLOR_WORDS } from '../../src/color/vocabulary.js';
import { open } from '../support/browser.js';

const hex = fc.integer({ min: 0, max: 0xffffff }).map((value) => `#${value.toString(16).padStart(6, '0')}`);
const holds = (property) => fc.assert(property, { seed: 6, numRuns: 500 });

describe('curbcut/color', () => {
  it('finds claims, with modifiers', () => {
    const claims = (text, options) => findColorClaims(text, options).map((claim) => `${claim.text}=${claim.color}`);
    expect(claims('dark blue header')).to.eql(['dark blue=blue']);
    expect(claims('Red and green icon')).to.eql(['Red=red', 'green=green']);
    expect(claims('navy blue')).to.eql(['navy blue=blue']);
    expect(claims('Blue Submit Button')).to.eql(['Blue=blue']);
    expect(claims('coffee-coloured sofa')).to.eql(['coffee=brown']);
    expect(claims('Colour: Salmon')).to.eql(['Salmon=orange']);
    expect(claims('brand-blue header', { vocabulary: { 'Brand-Blue': 'purple' } })).to.eql(['brand-blue=purple']);
    expect(COLOR_WORDS.size).to.be.above(70);
  });

  it('takes no name, idiom or thing for a claim', () => {
    for (const text of [
      'Jane Brown',
      'Black Friday',
      'black friday deals',
      'coffee beans',
      'Dr. Green',
      'The White House',
      'grilled salmon',
      'an orange',
      'rose icon',
      'reduced',
      'constructor',
    ]) {
      expect(findColorClaims(text), text).to.eql([]);
    }
  });

  it('gives spans that cut out the claim, for any text', () => {
    const text = fc
      .array(
        fc.oneof(
          fc.constantFrom('dark', 'red', 'Blue', 'button', '-', 'İ'),
          fc.string({ unit: 'grapheme', maxLength: 4 }),
        ),
      )
      .map((words) => words.join(' '));
    holds(
      fc.property(text, (label) =>
        findColorClaims(label).every((claim) => label.slice(claim.start, claim.end) === claim.text),
      ),
    );
  });

  it('names colours as people do', () => {
    const named = {
      red: 'red crimson maroon #d32f2f',
      orange: 'orange darkorange',
      yellow: 'yellow gold',
      green: 'green lime olive #2e7d32',
      blue: 'blue navy teal skyblue #1a73e8',
      purple: 'purple rebeccapurple magenta',
      pink: 'pink hotpink',
      brown: 'saddlebrown sienna tan',
      gray: 'gray silver #555',
      black: 'black #111',
      white: 'white ivory',
    };
    for (const [name, colors] of Object.entries(named))
      for (const color of colors.split(' ')) expect(nameColor(color), color).to.equal(name);
  });

  it('matches exactly, closely or not at all', () => {
    expect(matchColor('blue', '#1a73e8')).to.eql({ match: 'exact', claimed: 'blue', actual: 'blue' });
    expect(matchColor('blue', 'oklch(0.63 0.26 29)')).to.eql({ match: 'mismatch', claimed: 'blue', actual: 'red' });
    expect(['dark blue', 'light blue'].map((claim) => matchColor(claim, 'skyblue').match)).to.eql(['close', 'exact']);
    expect(matchColor('red', '#808080').match).to.equal('mismatch');
    holds(fc.property(hex, (color) => matchColor(nameColor(color), color).match === 'exact'));
  });

  it('gives contrast with its verdicts', () => {
    expect(contrastRatio('#333', 'white')).to.eql({
      ratio: 12.63,
      passesAA: true,
      passesAALarge: true,
      passesAAA: true,
      passesAAALarge: true,
    });
    expect(contrastRatio('#777', '#fff')).to.include({ ratio: 4.47, passesAA: false, passesAALarge: true });
    expect(contrastRatio('rgb(0 0 0 / 50%)', '#fff').ratio).to.equal(3.97);
    holds(
      fc.property(
        hex,
        hex,
        (a, b) =>
          contrastRatio(a, b).ratio === contrastRatio(b, a).ratio &&
          contrastRatio(a, b).ratio >= 1 &&
          contrastRatio(a, b).ratio <= 21,
      ),
    );
  });

  it('offers a nearest colour that passes, and keeps one that does', () => {
    expect(nearestPassingColor('#999', '#fff')).to.equal('#767676');
    expect(nearestPassingColor('#777', '#777', { level: 'AAA' })).to.equal(undefined);
    holds(
      fc.property(hex, hex, (text, background) => {
        const nearest = nearestPassingColor(text, background);
        return (
          contrastRatio(nearest, background).passesAA && (nearest === text) === contrastRatio(text, background).passesAA
        );
      }),
    );
  });

  it('checks a table of token pairs', () => {
    const tokens = { muted: '#888', paper: '#fff' };
    const pair = { foreground: 'muted', background: 'paper' };
    expect(
      checkTokenPairs(tokens, [pair, { ...pair, use: 'non-text' }]).map(({ passes, suggestion }) => [
        passes,
        suggestion,
      ]),
    ).to.eql([
      [false, '#767676'],
      [true, undefined],
    ]);
    expect(() => checkTokenPairs(tokens, [{ ...pair, foreground: 'mutd' }])).to.throw('Did you mean "muted"?');
  });

  it('answers any string with a colour or a clear error', () => {
    const near = fc
      .tuple(
        fc.constantFrom('rgb(', 'oklch(', '#', 'color(srgb ', 'hsl(', ''),
        fc.stringMatching(/^[\d .,%/ae-]{0,14}\)?$/),
      )
      .map((parts) => parts.join(''));
    holds(
      fc.property(near, (text) => {
        try {
          return contrastRatio(text, '#fff').ratio >= 1;
        } catch (error) {
          return error.message.includes('is not a CSS colour');
        }
      }),
    );
  });
});

describe('checkColorClaims', () => {
  it('takes a vocabulary, label sources, properties and strictness', async () => {
    const driver = await open(
      '<button title="danger button" aria-label="green button" style="background:teal;color:#d00">Stop</button>',
    );
    const matches = async (options) =>
      (await checkColorClaims(driver, options)).findings.map(({ measured }) => `${measured.claimed} ${measured.match}`);
    const vocabulary = { danger: 'red' };
    expect(await matches({ vocabulary })).to.eql([]);
    expect(await matches({ vocabulary, properties: ['background-color'] })).to.eql(['red mismatch']);
    expect(await matches({ vocabulary, labelSources: ['aria-label'], allowClose: false })).to.eql(['green close']);
  });
});
