import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { checkOutline, outline } from '../../../index.js';
import { differences, outlineLines } from '../../../src/checks/journeys/outline-text.js';
import { messageOf } from '../../pages/support.js';
import { open } from '../../support/browser.js';

const PAGE = `<nav aria-label="Main"><ul><li><a href="/?v=1" aria-current="page">Home</a></ul></nav>
  <main><h1>Say "tea"</h1><p>Some <b>bold</b> words</p><p hidden><button>Unseen</button></p><img alt="">
    <label>Secret <input type="password" value="hunter2" required></label><input type="checkbox" aria-label="Gift" checked disabled>
    <details><summary>More</summary><a href="/">Inside</a></details></main>`;

describe('outlines', () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'curbcut-outline-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('gives roles, names and states, and nothing that is hidden or typed', async () => {
    expect((await outline(await open(PAGE))).split('\n')).to.deep.equal(
      outlineLines(String.raw`
        navigation "Main"
          list
            listitem
              link "Home" [current]
        main
          heading "Say \"tea\"" [level 1]
          password field "Secret" [required]
          checkbox "Gift" [checked, disabled]
          group
            button "More" [collapsed]`),
    );
  });

  it('keeps to its scope, and adds text on request', async () => {
    const driver = await open(PAGE);
    expect(await outline(driver, { include: 'nav, p', exclude: 'ul', text: true })).to.equal(
      'navigation "Main"\ntext "Some bold words"',
    );
    expect(await messageOf(outline(driver, { include: 'aside' }))).to.include('nothing on the page');
  });

  it('writes a file only when told to, and names what changed', async () => {
    const driver = await open(PAGE);
    const file = join(folder, 'new', 'page.txt');
    expect(await messageOf(checkOutline(driver, { file }))).to.include('does not exist');
    await checkOutline(driver, { file, update: true });
    expect((await checkOutline(driver, { file })).outcomes).to.deep.equal({ 'outline-match': 'passed' });
    await driver.executeScript(`document.querySelector('a').ariaCurrent = null`);
    const [finding] = (await checkOutline(driver, { file })).findings;
    expect(finding.message).to.include('line 4. Missing: link "Home" [current]. New: link "Home".');
  });

  it('never overwrites another kind of file', async () => {
    const file = join(folder, 'notes.txt');
    writeFileSync(file, 'Notes');
    expect(await messageOf(checkOutline(await open(PAGE), { file, update: true }))).to.include('is not an outline');
    expect(readFileSync(file, 'utf8')).to.equal('Notes');
  });

  it('finds a difference exactly when there is one, whatever the margin', () => {
    const lines = fc
      .array(fc.constantFrom('list', '  link "A"', '  link "B"'), { maxLength: 4 })
      .map((rest) => ['main', ...rest]);
    const holds = fc.property(lines, lines, fc.nat(4), (stored, actual, margin) => {
      const text = stored.map((line) => ' '.repeat(margin) + line).join('\r\n');
      return (differences(outlineLines(text), actual).length === 0) === (stored.join() === actual.join());
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });
});
