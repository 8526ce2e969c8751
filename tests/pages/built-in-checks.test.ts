import { expect } from 'chai';
import { AccessibleComponent } from '../../index.js';
import { observeAudits } from '../../src/audit/observers.js';
import { open, serve, TEST_BROWSER } from '../support/browser.js';
import { inTest, messageOf, pageWith } from './support.js';

const REVEAL = `<p><button onclick="more.hidden = false">More</button></p><p id="more" hidden><img src="data:,"></p>`;
const stepsOf = (page) => page.builtInFindings().map(({ step, rule }) => `${step}: ${rule}`);

describe('built-in checks', () => {
  let audits;
  let stop;
  beforeEach(() => {
    audits = [];
    stop = observeAudits((event) => void audits.push(event));
  });
  afterEach(() => stop());

  // Elsewhere the page around a frame may not see how it has changed, and each check enters it.
  if (TEST_BROWSER === 'chrome')
    it('enter a frame again only when it has changed, and lose none of its findings', async () => {
      const inner = await serve('<input>');
      const page = await pageWith(
        `<p><button onclick="document.title += '!'">Go</button></p><iframe title="Inner" src="${inner}" style="margin-top: 40px"></iframe>`,
        { checks: 'report' },
      );
      const { driver } = page;
      const found = [];
      const stop = observeAudits(({ result }) => void found.push(result.findings.map(({ rule }) => rule).join()));
      const { switchTo } = driver;
      let entered = 0;
      driver.switchTo = () =>
        Object.assign(switchTo.call(driver), { parentFrame: () => (entered++, switchTo.call(driver).parentFrame()) });
      try {
        await page.byText('Go').click();
        const before = entered;
        await page.byText('Go').click();
        expect(entered).to.equal(before);
        await driver.executeScript('frames[0].document.body.append(new frames[0].Image(9, 9))');
        await page.byText('Go').click();
      } finally {
        delete driver.switchTo;
        stop();
      }
      expect(found.slice(-3)).to.eql(['field-name', 'field-name', 'field-name,image-name']);
    });

  it('reports each finding once, with its step, and fails the test at its end', async () => {
    let page;
    const { error } = await inTest(async () => {
      page = await pageWith(`<p><input></p>${REVEAL}`, { checks: 'fail' });
      await page.byRole('button').click();
    });
    const [first] = stepsOf(page);
    expect(first).to.match(/^open http.*: field-name$/);
    expect(stepsOf(page)).to.deep.equal([first, 'click button: image-name']);
    expect(error.message).to.include('2 accessibility failures').and.include('Step: click button\n1) image-name');
  });

  it('audits only after an action that changed the page', async () => {
    const page = await pageWith(
      `<p><input aria-label="Name" oninput="this.setAttribute('value', this.value)"></p>
      <p><button onclick="this.className = 'same'" class="same">Idle</button></p>
      <p><button popovertarget="tip">Tip</button></p><div id="tip" popover>Hello</div>
      <p style="color:#ccc">Faint text makes the report look at the page</p>`,
      { checks: 'report' },
    );
    await page.byLabel('Name').fill('Ada');
    await page.byText('Idle').click();
    await page.byText('Tip').click();
    await page.byText('Hello').text();
    expect(audits.slice(1).map(({ step }) => step)).to.deep.equal(['click text "Tip"']);
  });

  it('puts a late change down to the step that caused it, even at the end of the test', async () => {
    const { error } = await inTest(async () => {
      const page = await pageWith(REVEAL.replace('more.hidden = false', ''), { checks: 'fail' });
      await page.byRole('button').click();
      await page.driver.executeScript('more.hidden = false');
    });
    expect(error.message).to.include('Step: click button\n1) image-name');
  });

  it('follows a link to the next page, and a change inside a shadow root', async () => {
    const next = await serve(`<div><template shadowrootmode="open">
      <button onclick="this.after(new Image(9, 9))">Add</button></template></div><p><input></p>`);
    const page = await pageWith(`<a href="${next}">Next</a>`, { checks: 'report' });
    await page.byRole('link').click();
    await page.byRole('button').click();
    expect(stepsOf(page)).to.deep.equal(['click link: field-name', 'click button: image-name']);
  });

  it('fails the step itself where there are no root hooks', async () => {
    const page = await pageWith(REVEAL, { checks: 'fail' });
    expect(await messageOf(page.byRole('button').click())).to.include('image-name');
  });

  it('runs nothing when off, and honours the audit options', async () => {
    await (await pageWith(REVEAL, { checks: 'off' })).byRole('button').click();
    expect(audits).to.have.length(0);
    const page = await pageWith(REVEAL, { checks: 'fail', audit: { exclude: '#more' } });
    await page.byRole('button').click();
    expect((await page.checkAccessibleNames()).findings).to.have.length(0);
  });

  it('keeps to the root of a component that stands alone', async () => {
    const part = new AccessibleComponent(await open(`<input><div id="part">${REVEAL}</div>`), '#part', {
      checks: 'report',
    });
    await part.byRole('button').click();
    expect(stepsOf(part)).to.deep.equal(['click button in #part: image-name']);
  });

  for (const input of ['mouse', 'keyboard']) {
    it(`leaves an alert for the test to answer, by ${input}`, async () => {
      const page = await pageWith(
        `<div role="button" tabindex="0" onclick="alert('Sure?')" onkeyup="event.key === 'Enter' && click()">Ask</div>`,
        { checks: 'fail', input },
      );
      await page.byRole('button').click();
      const alert = await page.driver.switchTo().alert();
      expect(await alert.getText()).to.equal('Sure?');
      await alert.accept();
    });
  }

  it('masks a typed password in findings and messages', async () => {
    const page = await pageWith(
      `<input aria-label="Password" type="password" oninput="echo.textContent = this.value"><p id="echo" style="color:#ccc"></p>`,
      { checks: 'report' },
    );
    await page.byLabel('Password').fill('tr0ub4dor');
    const told = JSON.stringify(page.builtInFindings()) + (await messageOf(page.byText('Nothing').text()));
    expect(told).to.include('***').and.not.include('tr0ub4dor');
  });
});
