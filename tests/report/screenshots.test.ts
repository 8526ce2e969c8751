import { expect } from 'chai';
import { PNG } from 'pngjs';
import { audit } from '../../index.js';
import { observeAudits } from '../../src/audit/observers.js';
import { PICTURE_LIMITS, Recorder } from '../../src/report/recorder.js';
import { open, serve } from '../support/browser.js';

const button = (name, colour) =>
  `<button name="${name}" style="display:block;width:40px;height:30px;border:0;margin:60px;background:rgb(${colour})"></button>`;
const GAP = '<div style="height:1500px"></div>';

/** Audits with a recorder, and gives what it saved and how many screenshots it took. */
async function record(driver, times = 1) {
  const entries = [];
  const recorder = new Recorder({ append: (entry) => entries.push(entry) });
  const stop = observeAudits((event) => recorder.audit(event));
  const { execute } = driver;
  let screens = 0;
  driver.execute = (command) => {
    if (/screenshot/i.test(command.getName() + command.getParameter('cmd'))) screens++;
    return execute.call(driver, command);
  };
  try {
    for (let run = 0; run < times; run++) await audit(driver, { rules: ['button-name'] });
  } finally {
    delete driver.execute;
    stop();
  }
  const images = new Map(entries.flatMap(({ type, key, data }) => (type === 'image' ? [[key, data]] : [])));
  const { findings } = entries.findLast(({ type }) => type === 'audit').audit;
  return { screens, images, pictures: findings.map(({ screenshot }) => images.get(screenshot)) };
}

/** The colour in the middle of the red outline. */
function outlined(picture) {
  const { data, width } = PNG.sync.read(Buffer.from(picture.split(',')[1], 'base64'));
  const colourAt = (pixel) => data.subarray(pixel * 4, pixel * 4 + 3).join();
  const pixels = Array.from({ length: data.length / 4 }, (_, pixel) => pixel).filter(
    (pixel) => colourAt(pixel) === '214,0,66',
  );
  const middle = (of) => Math.round((of(pixels[0]) + of(pixels.at(-1))) / 2);
  return colourAt(middle((pixel) => Math.floor(pixel / width)) * width + middle((pixel) => pixel % width));
}

describe('element screenshots', () => {
  it('outlines elements below the fold, in scrollers, shadow roots and frames, and leaves the page as it was', async () => {
    const frame = await serve(GAP + button('e', '0,100,100'), { otherOrigin: true });
    const driver =
      await open(`<style>html{scroll-behavior:smooth}</style><input id="field" aria-label="Field">${button('a', '0,128,0')}${GAP}${button('b', '0,0,255')}
      <div id="pane" style="height:200px;overflow:auto">${GAP}${button('c', '128,0,128')}</div>
      <x-a><template shadowrootmode="open">${button('d', '200,200,0')}</template></x-a>${GAP}
      <iframe title="Frame" style="border:9px solid;padding:25px" src="${frame}"></iframe>`);
    await driver.executeScript(`field.focus(); scrollTo({ top: 30, behavior: 'instant' }); pane.scrollTop = 40; window.changes = 0;
      // The driver itself marks each frame that it enters.
      new MutationObserver((all) => (changes += all.filter(({ attributeName }) => attributeName !== 'cd_frame_id_').length))
        .observe(document, { subtree: true, childList: true, attributes: true });`);
    const { pictures } = await record(driver);
    expect(pictures.map(outlined)).to.deep.equal(['0,128,0', '0,0,255', '128,0,128', '200,200,0', '0,100,100']);
    expect(
      await driver.executeScript('return [scrollY, pane.scrollTop, document.activeElement.id, changes]'),
    ).to.deep.equal([30, 40, 'field', 0]);
    await driver.switchTo().frame(0);
    expect(await driver.executeScript('return scrollY')).to.equal(0);
    await driver.switchTo().defaultContent();
  });

  it('takes one screenshot for elements in view together, once, and no more pictures than the limit', async () => {
    const driver = await open([...'abcdefghijklmnopqrst'].map((name) => `<button name="${name}"></button>`).join(' '));
    const { screens, images } = await record(driver);
    expect([screens, images.size]).to.deep.equal([1, PICTURE_LIMITS.perRuleInAudit]);
    expect((await record(await open(button('a', '0,0,0') + button('b', '0,0,0')), 3)).screens).to.equal(1);
  });

  it('takes none of a page without findings', async () => {
    expect((await record(await open('<button>Buy</button>'))).screens).to.equal(0);
  });
});
