import { expect } from 'chai';
import fc from 'fast-check';
import { tookText } from '../../src/session/input/typed-value.js';

describe('whether a field took a text', () => {
  for (const [title, text, before, after, took] of [
    ['a mask', '5551234567', '+1 (___) ___-____', '+1 (555) 123-4567', true],
    ['a number format', '1234.5', '', '1,234.50', true],
    ['capitals', 'ada', 'ADA', 'ADA', true],
    ['a length limit', 'abcdef', '', 'abc', true],
    ['a filter for digits', 'a1b2', '', '12', true],
    ['a maximum', '500', '1', '100', true],
    ['a cleared mask', '', '+1 (___)', '+1 (___)', true],
    ['text added to the old', 'new', 'old', 'oldnew', false],
    ['the old text', 'new', 'old', 'old', false],
    ['nothing', 'new', '', '', false],
    ['a lost key', 'hello', '', 'hlo', false],
    ['focus lost after the first key', 'hello', '', 'h', false],
    ['text that was not cleared', '', 'old', 'old', false],
  ]) {
    it(`${took ? 'accepts' : 'refuses'} ${title}`, () => expect(tookText(text, before, after)).to.equal(took));
  }

  it('accepts any text that arrived as typed', () => {
    fc.assert(
      fc.property(fc.string(), fc.string(), (text, before) => tookText(text, before, text)),
      { seed: 14 },
    );
  });
});
