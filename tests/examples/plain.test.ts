import { cpSync } from 'node:fs';
import { expect } from 'chai';
import { project } from '../mocha/project.js';
import { LOOPBACK_ARGS, LOOPBACK_CAPABILITIES } from '../support/browser.js';

const CAPABILITIES = {
  chrome: { 'goog:chromeOptions': { args: ['--headless', '--no-sandbox', ...LOOPBACK_ARGS] } },
  firefox: {
    browserName: 'firefox',
    'moz:firefoxOptions': { ...LOOPBACK_CAPABILITIES['moz:firefoxOptions'], args: ['-headless'] },
  },
};

for (const [browser, capabilities] of Object.entries(CAPABILITIES)) {
  describe(`the plain Selenium suite in ${browser}`, function () {
    this.timeout(240_000);

    async function run(env) {
      const app = project({ 'package.json': { type: 'module' } });
      for (const folder of ['plain', 'shop']) cpSync(`examples/${folder}`, app.path(folder), { recursive: true });
      const { code, output } = await app.mocha(['--require', 'curbcut/mocha/watch', 'plain/shop.test.cjs'], {
        SHOP_CAPABILITIES: JSON.stringify(capabilities),
        ...env,
      });
      expect(output + app.read('reports/results.json')).to.not.include('oolong-at-dawn');
      const { audits, tests, faults } = app.results();
      expect(faults, output).to.eql([]);
      const found = audits.flatMap(({ step, findings }) => findings.map(({ rule }) => `${step}: ${rule}`));
      return { code, output, audits, tests, found };
    }

    for (const input of ['mouse', 'keyboard']) {
      it(`passes on the sound shop by ${input}`, async () => {
        const { code, output, audits, tests, found } = await run({ CURBCUT_INPUT: input });
        expect([code, found, tests.length], output).to.eql([0, [], 4]);
        expect(audits.map(({ step }) => step)).to.include.members(['click button "Add to basket"', 'go back']);
        expect(audits.every((audit) => audit.browser === browser)).to.equal(true);
        expect(tests.every(({ keyPresses }) => Boolean(keyPresses) === (input === 'keyboard'))).to.equal(true);
      });
    }

    it("finds the flawed shop's faults, each with its step", async () => {
      const { code, output, found, tests, audits } = await run({ SHOP: 'flawed' });
      expect(code, output).to.equal(4);
      expect(tests.some(({ cutShort }) => cutShort)).to.equal(false);
      // This Firefox hides the page's timers, so a dialog that the test leaves at once is listed as not checked.
      const unchecked = audits.flatMap(({ step, untested }) =>
        untested
          .filter(({ reason }) => /still changing/.test(reason))
          .flatMap(({ rules }) => rules.map((rule) => `${step}: ${rule}`)),
      );
      expect([...found, ...(browser === 'firefox' ? unchecked : [])]).to.include(
        'click button "Add to basket": button-name',
      );
      expect(found.join('\n')).to.match(/^open http.*\/flawed\/: image-name$/m);
    });

    it('stops at the keyboard barriers of the flawed shop', async () => {
      const { tests } = await run({ SHOP: 'flawed', CURBCUT_INPUT: 'keyboard', CURBCUT_CHECKS: 'off' });
      const [signIn, tab, basket, newsletter] = tests.map(({ error }) => error);
      expect(signIn).to.equal(undefined);
      expect(tab).to.match(/^Cannot click tab "Brewing" by keyboard.* arrow keys do not lead/);
      expect(basket).to.match(/^Cannot click button "Add to basket" by keyboard.* cannot take focus/);
      expect(newsletter).to.match(/^Cannot submit .* by keyboard.* does not leave textbox/);
    });
  });
}
