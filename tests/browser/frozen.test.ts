import { expect } from 'chai';
import { unlessFrozen } from '../../src/browser/frozen.js';
import { messageOf } from '../pages/support.js';

describe('a page that does not answer', () => {
  it('is given up on, and not asked again until it has answered', async () => {
    const driver = {};
    let answer,
      asked = 0;
    const stuck = new Promise((resolve) => (answer = resolve));
    expect(await messageOf(unlessFrozen(driver, () => stuck, 1))).to.include('stuck in a loop');
    expect(await messageOf(unlessFrozen(driver, async () => ++asked))).to.include('stuck in a loop');
    answer();
    await stuck;
    expect(await unlessFrozen(driver, async () => ++asked)).to.equal(1);
  });
});
