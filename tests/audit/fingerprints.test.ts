import { expect } from 'chai';
import fc from 'fast-check';
import { audit } from '../../index.js';
import { open } from '../support/browser.js';

const FAULTY = [
  (names) => `<button ${names} type=submit></button>`,
  (names) => `<img ${names} src="/logo.png?v=${names.length}">`,
  (names) => `<input ${names} name=email>`,
  (names) => `<a ${names} href=/basket></a>`,
  (names) => `<p ${names} style="color:#bbb">Delivery takes three days</p>`,
  (names) => `<p ${names} style="color:#bbb">Delivery takes three days</p>`,
  (names) => `<ul ${names}><li>Tea</li><span>Milk</span></ul>`,
];
const NEW_FAULTS = [
  '<img src=/banner.png>',
  '<button type=submit></button>',
  '<button class=close-icon></button>',
  '<p style="color:#bbb">Sold out</p>',
];

const hash = fc.stringMatching(/^[a-z0-9]{2,5}[0-9][a-zA-Z0-9]{2,4}$/);
const generated = fc.oneof(
  fc.constant(''),
  hash.map((text) => `class="css-${text} Item_root__${text}"`),
  fc.nat(999).map((number) => `id=":r${number}:" class=jss${number}`),
  fc.uuid().map((id) => `id="${id}"`),
);
const variation = fc.record({
  order: fc.shuffledSubarray([...FAULTY.keys()], { minLength: FAULTY.length }),
  names: fc.array(generated, { minLength: FAULTY.length, maxLength: FAULTY.length }),
  depths: fc.array(fc.nat(3), { minLength: FAULTY.length, maxLength: FAULTY.length }),
});

const markupOf = ({ order, names, depths }) =>
  order
    .map((at) => `${'<div>'.repeat(depths[at] + 1)}${FAULTY[at](names[at])}${'</div>'.repeat(depths[at] + 1)}`)
    .join('');

async function fingerprintsOf(markup) {
  const { findings } = await audit(await open(markup), { standard: 'wcag21aa' });
  return findings.map((finding) => finding.fingerprint).sort();
}

describe('fingerprints', () => {
  it('survive wrappers, reordering and generated names, and one more defect adds exactly one', async () => {
    const original = await fingerprintsOf(FAULTY.map((element) => element('')).join(''));
    expect(original).to.have.length(FAULTY.length);
    await fc.assert(
      fc.asyncProperty(variation, fc.constantFrom(...NEW_FAULTS), async (changes, fault) => {
        expect(await fingerprintsOf(markupOf(changes))).to.eql(original);
        const added = await fingerprintsOf(fault + markupOf(changes));
        for (const known of original) added.splice(added.indexOf(known) >>> 0, 1);
        expect(added).to.have.length(1);
      }),
      { seed: 20, numRuns: 12 },
    );
  });

  it('tell apart elements that differ only by a class that someone chose', async () => {
    expect(new Set(await fingerprintsOf('<button class=close></button><button class=print></button>')).size).to.equal(
      2,
    );
  });
});
