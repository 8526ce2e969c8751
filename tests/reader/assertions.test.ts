import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, use } from 'chai';
import curbcut from '../../helpers/chai/index.js';
import { AccessibleComponent, AccessiblePage, assertTranscript, launch, screenReader } from '../../index.js';
import { useFlags } from '../../src/settings/settings.js';
import { open, sharedServers } from '../support/browser.js';

use(curbcut);

const FORM = `<h1>Shop</h1>
  <section id="box" aria-label="Basket"><h2>Items</h2>
    <button id="late" onclick="setTimeout(() => (s.textContent = 'Saved'), 1200)">Save</button><button id="mute">Mute</button>
  </section><p id="s" role="status"></p><a href="#x">Help</a>`;

const pageOn = async (body) => new AccessiblePage(await open(body), { checks: 'off' });
const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It passed.'),
    ({ message }) => message,
  );

describe('speech in tests', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'curbcut-speech-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('waits for what an action says, and shows what was said instead', async () => {
    const page = await pageOn(FORM);
    await expect(page).to.say('Saved', page.locate('#late'));
    const message = await failureOf(expect(page).to.say('Muted', () => page.press('Tab'), { timeout: 100 }));
    expect(message).to.equal('expected the page to say "Muted", but the screen reader said "Mute, button".');
    await expect(page).to.sayNothing(() => page.press('Enter'));
    await expect(page).not.to.say(/Saved/, () => page.press('Enter'));
    expect(await failureOf(expect(page).to.sayNothing(() => page.press('Tab')))).to.include('said "Help, link"');
  });

  it("asserts on a reader's own command", async () => {
    const reader = await (await pageOn(FORM)).screenReader();
    await expect(reader).to.say('Shop, heading level 1', () => reader.next('heading'));
    expect(reader.transcript()).to.equal('next heading: Shop, heading level 1');
  });

  it("keeps a component's reader inside it", async () => {
    const reader = await new AccessibleComponent(await pageOn(FORM), '#box').screenReader();
    expect(await reader.next()).to.equal('Basket, region. Items, heading level 2');
    expect(await reader.next('link')).to.equal('no next link');
    expect(await reader.previous()).to.equal('top of component');
  });

  it('stores a transcript, and shows how a later one differs', async () => {
    const file = join(folder, 'deep', 'journey.txt');
    const journey = async (body) => {
      const reader = await screenReader(await open(body));
      for (const key of ['Tab', 'Tab', 'Enter']) await reader.press(key);
      return reader;
    };
    const first = await journey(FORM);
    expect(await failureOf(assertTranscript(first, { file }))).to.include('CURBCUT_UPDATE_BASELINE=true');
    await assertTranscript(first, { file, update: true });
    expect(readFileSync(file, 'utf8').split('\n')).to.deep.equal([
      '# curbcut transcript 1',
      '# reader: built-in',
      'press Tab: Basket, region. Save, button',
      'press Tab: Mute, button',
      'press Enter: (nothing)',
      '',
    ]);
    await expect(await journey(FORM)).to.have.transcript({ file });
    const broken = await journey(FORM.replace('>Mute<', '><'));
    expect(await failureOf(expect(broken).to.have.transcript({ file }))).to.include(
      '\n- press Tab: Mute, button\n+ press Tab: button\n',
    );

    writeFileSync(file, '# curbcut transcript 1\n# reader: orca\n');
    expect(await failureOf(assertTranscript(broken, { file }))).to.include('stored with the orca reader');
    writeFileSync(file, 'My notes');
    expect(await failureOf(assertTranscript(broken, { file, update: true }))).to.include('is not a transcript');
    expect(readFileSync(file, 'utf8')).to.equal('My notes');
  });

  it('refuses to stand in for Orca with a driver that was started without it', async () => {
    const driver = await open(FORM);
    useFlags({ screenReader: 'orca' });
    expect(await failureOf(screenReader(driver)).finally(() => useFlags({}))).to.include(
      "launch({ screenReader: 'orca' })",
    );
  });

  it('says at once where Orca cannot work, and what to install', async () => {
    expect(await failureOf(launch({ screenReader: 'orca', grid: (await sharedServers())[0].origin }))).to.match(
      /on a Grid|Linux only/,
    );
    expect(await failureOf(launch({ screenReader: 'jaws' }))).to.include('"built-in" or "orca"');
    const { PATH } = process.env;
    process.env.PATH = folder;
    const message = await failureOf(launch({ screenReader: 'orca' })).finally(() => (process.env.PATH = PATH));
    expect(message).to.match(/apt-get install orca xvfb openbox xdotool dbus|Linux only/);
  });
});
