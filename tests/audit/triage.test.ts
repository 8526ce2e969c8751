import { expect } from 'chai';
import { audit } from '../../index.js';
import { blockingFindings } from '../../src/audit/triage.js';
import { useFlags } from '../../src/settings/settings.js';
import { open, serve } from '../support/browser.js';
import { scratchSettings } from './with-settings.js';

const RULES = { rules: ['button-name'] };
const waiver = (fields) => ({ rule: 'button-name', reason: 'Third party', ...fields });
const statuses = async (driver) => (await audit(driver, RULES)).findings.map(({ status }) => status);

describe('waivers and the threshold', () => {
  const scratch = scratchSettings();

  it('waives what is inside a selector, through shadow roots and frames, and nothing else', async () => {
    const frame = await serve('<p class="ad"><button></button></p><button></button>', { otherOrigin: true });
    const driver = await open(`<button></button>
      <div class="ad"><button></button><x-a><template shadowrootmode="open"><button></button></template></x-a></div>
      <iframe title="a" src="${frame}"></iframe><iframe class="ad" title="b" src="${frame}"></iframe>`);
    useFlags({ waivers: [waiver({ selector: '.ad' })] });
    const { findings } = await audit(driver, RULES);
    expect(findings.map(({ status }) => status)).to.deep.equal([
      'new',
      'waived',
      'waived',
      'waived',
      'new',
      'waived',
      'waived',
    ]);
    expect(findings[1].waiver).to.deep.equal({ reason: 'Third party' });
    expect(blockingFindings(findings)).to.have.length(2);
  });

  it('keeps a path by position, copied from an earlier report, on its element', async () => {
    const frame = await serve('<button class="one"></button><button class="two"></button>');
    const driver = await open(`<iframe class="ad" title="a" src="${frame}"></iframe>`);
    useFlags({ waivers: [waiver({ selector: 'body > iframe >>> body > button:nth-of-type(2)' })] });
    expect(await statuses(driver)).to.deep.equal(['new', 'waived']);
  });

  for (const [title, [fields, status]] of Object.entries({
    'a matching path': [{ url: '/page-*.html' }, 'waived'],
    'a matching address': [{ url: 'http://127.0.0.1:*/**' }, 'waived'],
    'another path': [{ url: '/legacy/**' }, 'new'],
    'an XPath': [{ selector: '//body/button' }, 'waived'],
    'another rule': [{ rule: 'image-name', url: '**' }, 'new'],
    'its last day': [{ url: '**', expires: new Date(Date.now() + 600_000).toISOString().slice(0, 10) }, 'waived'],
    'a past expiry': [{ url: '**', expires: '2020-01-01' }, 'new'],
  })) {
    it(`a waiver with ${title} leaves the finding ${status}`, async () => {
      useFlags({ waivers: [waiver(fields)] });
      expect(await statuses(await open('<button></button>'))).to.deep.equal([status]);
    });
  }

  it('refuses a selector that is not valid', async () => {
    useFlags({ waivers: [waiver({ selector: 'a[' })] });
    expect(await statuses(await open('<button></button>')).catch(String)).to.include('no CSS selector or XPath');
  });

  it("lets a waived element use up none of the baseline's count", async () => {
    const driver = await open('<p class="ad"><button></button></p><button></button><button></button>');
    const { url, findings } = await audit(driver, RULES);
    const entry = {
      rule: 'button-name',
      outcome: 'failed',
      fingerprint: findings[0].fingerprint,
      html: '',
      counts: { x: 1 },
    };
    const { version } = (await import('../../index.js')).rules.find(({ id }) => id === 'button-name');
    const baseline = {
      formatVersion: 1,
      rules: { 'button-name': version },
      pages: { [new URL(url).pathname]: { findings: [entry] } },
    };
    useFlags({ baseline: scratch.write('b.json', JSON.stringify(baseline)), waivers: [waiver({ selector: '.ad' })] });
    expect(await statuses(driver)).to.deep.equal(['waived', 'known', 'new']);
  });

  it('blocks from the threshold upwards, and never on a doubt', () => {
    useFlags({ threshold: 'serious' });
    const findings = ['critical', 'serious', 'moderate'].map((impact) => ({ impact, outcome: 'failed' }));
    expect(blockingFindings([...findings, { impact: 'critical', outcome: 'cantTell' }])).to.deep.equal(
      findings.slice(0, 2),
    );
  });
});
