import { expect } from 'chai';
import { By } from 'selenium-webdriver';
import { watch } from '../../index.js';
import { observeAudits } from '../../src/audit/observers.js';
import { serve, sharedDriver } from '../support/browser.js';
import { inTest, pageWith } from './support.js';

const rules = [
  'dialog-focus',
  'tooltip-dismissible',
  'reveal-keyboard',
  'paste-blocked',
  'drag-alternative',
  'focus-context-change',
  'button-name',
];

/** Gives the findings, and what `read` then says in the page. */
async function replayed(markup, act, read = 'document.title') {
  const page = await pageWith(markup, { input: 'keyboard', checks: 'report', timeout: 2000, audit: { rules } });
  await act(page);
  return [
    page
      .builtInFindings()
      .map(({ outcome, rule }) => `${outcome} ${rule}`)
      .join(),
    await page.driver.executeScript(`return ${read}`),
  ];
}

describe('what keyboard replay finds', () => {
  const dialog = (traps) => `<button id=go onclick="box.hidden = false; why.focus()">Assign</button>
    <div id=box hidden role=dialog aria-modal=true aria-label=Assign style="position:fixed;inset:0;background:#fff"><input id=why aria-label=Reason><button id=end>Done</button></div>
    <script>box.onkeydown = (event) => { if (${traps} && event.key === 'Tab' && event.target === (event.shiftKey ? why : end)) { (event.shiftKey ? end : why).focus(); return false; } }</script>`;
  const assign = async (page) => {
    await page.byRole('button', { name: 'Assign' }).click();
    await page.byRole('textbox').fill('Away');
  };

  it('Tab that leaves a modal dialog', async () => {
    expect(await replayed(dialog(false), assign, 'why.value')).to.eql(['failed dialog-focus', 'Away']);
    expect(await replayed(dialog(true), assign, 'why.value')).to.eql(['', 'Away']);
  });

  it('a dialog that opens as Tab passes its button', async () => {
    const search = (
      event,
    ) => `<button ${event}="if (!this.used) box.showModal(); this.used = true">Search</button><a href=#a>Diary</a>
      <dialog id=box aria-label=Search><input aria-label=Words></dialog>`;
    const follow = (page) => page.byRole('link').click();
    expect(await replayed(search('onfocus'), follow, 'location.hash')).to.eql(['failed focus-context-change', '#a']);
    expect(await replayed(search('onclick'), follow, 'location.hash')).to.eql(['', '#a']);
  });

  const tooltip = (
    escapes,
  ) => `<button onfocus="tip.hidden = false" onblur="tip.hidden = true" onkeydown="if (${escapes} && event.key === 'Escape') tip.hidden = true">Rate</button>
    <div id=tip hidden role=tooltip style="position:absolute;padding:20px;background:#fff">It may change</div><p>Your balance</p>`;
  const hover = (page) => page.byRole('button').hover();

  it('a tooltip that Escape does not hide, and it is shown again', async () => {
    expect(await replayed(tooltip(false), hover, 'tip.hidden')).to.eql(['failed tooltip-dismissible', false]);
    expect(await replayed(tooltip(true), hover, 'tip.hidden')).to.eql(['', false]);
  });

  const menu = (
    onClick,
  ) => `<nav onmouseenter="drop.hidden = false" onmouseleave="drop.hidden = true" style="width:200px">
    <button aria-expanded=false onclick="${onClick}">Account</button><p id=drop hidden><a href=#a>Billing</a></p></nav>`;

  it('a menu that opens on hover alone', async () => {
    expect(await replayed(menu(''), hover, 'drop.hidden')).to.eql(['failed reveal-keyboard', true]);
    expect(await replayed(menu('drop.hidden = false; ariaExpanded = true'), hover, 'drop.hidden')).to.eql(['', false]);
  });

  it('nothing in a hover that shows nothing, which presses no Enter', async () => {
    expect(
      await replayed(`<button aria-expanded=false onclick="document.title = 'pressed'">More</button>`, hover),
    ).to.eql(['', 'Test page']);
    const below = '<div style="height:2000px"></div><h2>Reviews</h2>';
    expect(await replayed(below, (page) => page.byRole('heading').hover(), 'scrollY > 0')).to.eql(['', true]);
  });

  it('a password that cannot be pasted', async () => {
    const fill = (page) => page.byLabel('Password').fill('plum-kettle');
    const field = (more) => `<label>Password <input id=word type=password ${more}></label>`;
    expect(await replayed(field('onpaste="return false"'), fill, 'word.value.length')).to.eql([
      'failed paste-blocked',
      11,
    ]);
    expect(await replayed(field(''), fill, 'word.value.length')).to.eql(['', 11]);
  });

  const BOARD = `<p id=card onpointerdown="window.held = true">Card</p><p id=done onpointerup="document.title = window.held" style="padding:30px">Done</p><style>p{user-select:none}</style>`;

  it('a drag with no keys is a question, and the mouse makes it', async () => {
    const drag = (page) => page.byText('Card').dragTo(page.byText('Done'));
    expect(await replayed(BOARD, drag)).to.eql(['cantTell drag-alternative', 'true']);
  });

  it("so is a plain suite's drag that spans several calls", async () => {
    const [driver, found] = [await sharedDriver(), []];
    const stop = observeAudits(({ result }) => void found.push(...result.findings.map(({ rule }) => rule)));
    const at = async (id) => ({ origin: await driver.findElement(By.id(id)), duration: 0 });
    await inTest(async () => {
      await watch(driver, { checks: 'report', input: 'keyboard', audit: { rules } }).get(await serve(BOARD));
      await driver
        .actions()
        .move(await at('card'))
        .press()
        .perform();
      await driver
        .actions()
        .move(await at('done'))
        .perform();
      await driver.actions().release().perform();
    }).finally(() => (stop(), watch(driver, { checks: 'off', input: 'mouse', audit: {} })));
    expect([found.join(), await driver.getTitle()]).to.eql(['drag-alternative', 'true']);
  });
});
