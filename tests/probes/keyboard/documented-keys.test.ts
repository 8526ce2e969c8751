import { expect } from 'chai';
import fc from 'fast-check';
import { documentedKeys } from '../../../src/checks/keyboard/documented-keys.js';

describe('documentedKeys', () => {
  for (const [text, keys] of [
    ['Press Ctrl+M to exit', ['Control+m']],
    ['Use Alt + Shift + F10 for the toolbar', ['Alt+Shift+F10']],
    ['Press the Q key to leave, or F6', ['q', 'F6']],
    ['Hold Control and M', ['Control+m']],
    ['Press a button. Use Tab to move.', []],
    ['Ctrl+W closes the tab and F5 reloads it', []],
  ]) {
    it(`reads "${text}"`, () => expect(documentedKeys(text)).to.eql(keys));
  }

  it('finds a chord however it is spelt, among any digits', () => {
    const spelling = fc.tuple(fc.constantFrom('Ctrl', 'CONTROL', 'ctrl'), fc.constantFrom('+', ' + ', '-'));
    fc.assert(
      fc.property(spelling, fc.constantFrom(...'bdjkm'), fc.nat(), ([modifier, joint], letter, noise) => {
        expect(documentedKeys(`${noise} ${modifier}${joint}${letter.toUpperCase()} ${noise}`)).to.eql([
          `Control+${letter}`,
        ]);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
