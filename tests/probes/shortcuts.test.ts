import { expect } from 'chai';
import fc from 'fast-check';
import { audit } from '../../index.js';
import { runAudit } from '../../src/audit/audit.js';
import { observeAudits } from '../../src/audit/observers.js';
import { NO_SHORTCUTS } from '../../src/engine/contrast/judge.js';
import { openPage } from '../acting/support.js';
import { open, sharedServers } from '../support/browser.js';
import { png } from '../support/images.js';

const picture = (color, side) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${side}" height="${side}"><rect width="100%" height="100%" fill="${color}"/></svg>`;

async function pictures() {
  const [server] = await sharedServers();
  const url = (color, side) => `url(${server.route(`/${color}-${side}.svg`, picture(color, side))})`;
  return { pale: url('linen', 64), dark: url('navy', 64), icon: url('navy', 12) };
}

const CARDS = 3;
const PAGE = `<style>
  .card { position: relative; width: 220px; height: 40px; margin: 0 30px 90px; font: bold 16px/40px sans-serif }
  .under { position: absolute; inset: 0 } p { position: relative; margin: 0; padding-left: 20px; color: #111 }
</style><button id="next">Next</button>${'<div class="card"><div class="under"></div><p>Garden tools</p><button>Buy</button></div>'.repeat(CARDS)}`;

/** Each is a selector within a card, and what becomes of it. No two colours are close to a threshold. */
const changesWith = ({ pale, dark, icon }) => [
  ...['#111', '#ddd'].map((color) => ['p', { color }]),
  ...[pale, dark, '#fff', '#223', 'none'].flatMap((background) => [
    ['.under', { background }],
    [':scope', { background }],
  ]),
  ['p', { background: `${icon} no-repeat 0 50%` }],
  ['p', { background: 'none' }],
  [':scope', { height: '4px' }],
  [':scope', { height: '40px' }],
  [':scope', { boxShadow: 'inset 0 -15px 20px -10px #0002' }],
  ['button', { textContent: '' }],
  ['button', { textContent: 'Buy' }],
  ['p', { textContent: 'Seeds and bulbs' }],
  ['p', {}],
];

const RULES = ['text-contrast', 'button-name'];
const failures = ({ findings }) =>
  findings
    .filter(({ outcome }) => outcome === 'failed')
    .map(({ rule, target }) => `${rule} ${target}`)
    .sort();

describe('the shortcuts of repeated audits', () => {
  it('give the findings of a full audit, however the page changes', async () => {
    const changes = changesWith(await pictures());
    const step = fc.tuple(fc.nat(CARDS - 1), fc.constantFrom(...changes));
    let latest;
    const stopObserving = observeAudits(({ result, step: isBuiltIn }) => void (isBuiltIn && (latest = result)));
    const seen = new Set();
    const holds = async (steps) => {
      const page = await openPage(PAGE, { audit: { rules: RULES } });
      for (const [card, [selector, change]] of steps) {
        await page.driver.executeScript(
          (card, selector, { textContent, ...style }) => {
            const root = document.querySelectorAll('.card')[card];
            const element = selector === ':scope' ? root : root.querySelector(selector);
            Object.assign(element.style, style);
            if (textContent !== undefined) element.textContent = textContent;
            const images = Object.values(style).flatMap((value) => /url\((.*?)\)/.exec(value)?.[1] ?? []);
            return Promise.all(images.map((src) => Object.assign(new Image(), { src }).decode())).then(() => true);
          },
          card,
          selector,
          change,
        );
        await page.press('Shift');
        const full = await runAudit(page.driver, { rules: RULES }, { inputs: { 'text-contrast': NO_SHORTCUTS } });
        expect(failures(latest)).to.eql(failures(full));
        seen.add(failures(full).join());
      }
    };
    const sequences = fc.array(step, { minLength: 8, maxLength: 8 });
    await fc
      .assert(fc.asyncProperty(sequences, holds), { seed: 508, numRuns: 3, endOnFailure: true })
      .finally(stopObserving);
    expect(seen.size, 'the changes led to different findings').to.be.above(3);
  });

  it('measure the same text again when its picture or colour is another', async () => {
    const { pale, dark } = await pictures();
    const judged = async (background, color) => {
      const driver = await open(`<p style="background:${background};color:${color}">Garden tools</p>`);
      return (await audit(driver, { rules: ['text-contrast'] })).outcomes['text-contrast'];
    };
    const outcomes = [];
    for (const look of [
      [pale, '#111'],
      [dark, '#111'],
      [pale, '#111'],
      [pale, '#ddd'],
      [dark, '#111'],
    ])
      outcomes.push(await judged(...look));
    expect(outcomes).to.eql(['passed', 'failed', 'passed', 'failed', 'failed']);
  });
});

describe('text on a photograph', () => {
  /** Night on the left and at the top right, and snow at the bottom right. */
  const PHOTO = png((x, y) => (x >= 48 && y >= 48 ? [250, 250, 245] : [10 + (x % 7), 20, 40 + (y % 9)]), 96);
  const CARD = 'position:relative;width:400px;height:200px;margin:0 0 10px';
  const rules = ['text-contrast'];

  const card = ([asImage, size, position, tint, color, left, top]) => {
    const text = `<p style="position:absolute;margin:0;left:${left}px;top:${top}px;color:${color};background:${tint};font:bold 16px sans-serif">Harbour</p>`;
    const fit = /cover|contain/.test(size) ? size : 'fill';
    return asImage
      ? `<div style="${CARD}"><img alt="" src="${PHOTO}" style="width:100%;height:100%;object-fit:${fit};object-position:${position}">${text}</div>`
      : `<div style="${CARD};background:url(${PHOTO}) ${position}/${size} no-repeat">${text}</div>`;
  };

  async function screenshotsFor(markup) {
    const driver = await open(markup);
    let count = 0;
    const { execute } = driver;
    driver.execute = (command) => {
      if (/screenshot/i.test(`${command.getName()} ${command.getParameter('cmd')}`)) count++;
      return execute.call(driver, command);
    };
    const { outcomes } = await audit(driver, { rules }).finally(() => (driver.execute = execute));
    return `${outcomes['text-contrast']} ${count > 0 ? 'by screenshot' : 'by its pixels'}`;
  }

  it('passes by the pixels of the image where they are clear, and fails by a screenshot', async () => {
    for (const asImage of [false, true]) {
      const at = (left, top) => card([asImage, '100% 100%', '0 0', 'none', '#fff', left, top]);
      expect(await screenshotsFor(at(20, 150))).to.equal('passed by its pixels');
      expect(await screenshotsFor(at(280, 150))).to.equal('failed by screenshot');
    }
  });

  it('has the findings that screenshots give, wherever the image is drawn', async () => {
    const one = fc.tuple(
      fc.boolean(),
      fc.constantFrom('cover', 'contain', '100% 100%', '300px auto', 'auto 150%'),
      fc.constantFrom('0 0', 'center', '100% 100%', 'right 10px top 20px'),
      fc.constantFrom('none', 'none', '#000c', '#fff3'),
      fc.constantFrom('#fff', '#444'),
      fc.constantFrom(10, 120, 230, 320),
      fc.constantFrom(10, 60, 125, 170),
    );
    const driver = await open(fc.sample(one, { seed: 1410, numRuns: 60 }).map(card).join(''));
    // WebKit sharpens a stretched image between two screenshots, which turns a failure into a question.
    const told = ({ findings }) => findings.map(({ target }) => target.join()).sort();
    const quick = told(await audit(driver, { rules }));
    expect(quick).to.eql(told(await runAudit(driver, { rules }, { inputs: { 'text-contrast': NO_SHORTCUTS } })));
    expect(quick.length).to.be.within(10, 50);
  });
});
