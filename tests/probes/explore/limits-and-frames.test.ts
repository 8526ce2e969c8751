import { expect } from 'chai';
import { AccessiblePage, audit } from '../../../index.js';
import { runAudit } from '../../../src/audit/audit.js';
import { serve, sharedDriver, TEST_BROWSER } from '../../support/browser.js';
import { ruleCases } from '../../support/rule-cases.js';
import { disclosure, explore, stepsOf, verdictsOf } from './support.js';

const boxes = (onPaste = '', more = 'inputmode=numeric') =>
  `<div id=code onpaste="${onPaste}">${`<input maxlength=1 aria-label=Digit ${more}>`.repeat(6)}</div>`;
const TEXT = "event.clipboardData.getData('text')";

ruleCases('paste-blocked', {
  passed: {
    'a plain password field': '<input type=password>',
    'a field that trims what is pasted': `<input type=password onpaste="value = ${TEXT}.trim(); return false">`,
    'boxes that share a code out': boxes(
      `[...${TEXT}].forEach((digit, at) => (children[at].value = digit)); return false`,
    ),
    'boxes that take a whole code only': boxes(`if (${TEXT}.length === 6) alert(); return false`),
  },
  failed: {
    'a form that cancels pasting': '<form onpaste="return false"><input><input type=password data-found></form>',
    'a code that cancels the input': `<input autocomplete=one-time-code onbeforeinput="return event.inputType !== 'insertFromPaste'">`,
    'boxes with no handler': boxes(),
    'boxes that keep the first digit': boxes(`event.target.value = ${TEXT}[0]; return false`),
  },
  cantTell: {
    'a new password': '<input type=password autocomplete=new-password onpaste="return false">',
    'boxes for letters': boxes('', ''),
    'a field that cancels the keys': '<input type=password onkeydown="return !event.ctrlKey && !event.metaKey">',
  },
  inapplicable: { 'another field that cancels pasting': '<input onpaste="return false">' },
});

it('paste-blocked leaves the boxes empty', async () => {
  const driver = await opened(boxes(`[...${TEXT}].forEach((digit, at) => (children[at].value = digit)); return false`));
  await audit(driver, { interactive: true, rules: ['paste-blocked'] });
  expect(await driver.executeScript("return [...code.children].map((box) => box.value).join('')")).to.equal('');
});

/** Opened by Curbcut, so that its timers are followed from the start. */
async function opened(markup) {
  const driver = await sharedDriver();
  await new AccessiblePage(driver, { checks: 'off' }).open(await serve(markup));
  return driver;
}

describe('time-limit', () => {
  const rules = ['time-limit'];
  before(function () {
    // Its driver cannot run a script ahead of the page's.
    if (TEST_BROWSER === 'webkit') this.skip();
  });

  const snackbar = (
    buttons,
    after,
    more = '',
  ) => `<button id=go type=button aria-haspopup=true>Move</button>${more}<div id=outlet role=status></div>
    <script>go.onclick = () => { outlet.innerHTML = 'Moved ${buttons}'; setTimeout(() => (outlet.innerHTML = ''), ${after}); }</script>`;

  for (const [title, markup, verdicts] of [
    ['fails the only Undo', snackbar('<button>Undo</button>', 1600), ['failed time-limit']],
    ['asks about one that is not due yet', snackbar('<button>Undo</button>', 30_000), ['cantTell time-limit']],
    ['passes over an Undo that the page has too', snackbar('<button>Undo</button>', 1600, '<button>Undo</button>'), []],
    ['passes over a Close button', snackbar('<button>Close</button>', 1600), []],
  ]) {
    it(`${title}, in an interactive audit`, async () => {
      const driver = await opened(markup);
      await driver.findElement({ css: '#go' }).click();
      expect(verdictsOf(await audit(driver, { interactive: true, rules }))).to.eql(verdicts);
    });
  }

  it('runs the timer of a message early, in exploring', async () => {
    const driver = await opened(snackbar('<button>Undo</button>', 30_000));
    expect(verdictsOf(await audit(driver, { explore: true, rules }))).to.eql(['failed time-limit']);
  });

  const session = (
    warning,
    end = "location = '/signed-out'",
  ) => `<h1>Record</h1><input aria-label=Sample><p id=soon hidden><button>Stay</button></p>
    <script>setTimeout(function signOut() { ${end} }, 900_000); ${warning ? `setTimeout(() => (soon.hidden = false), ${warning})` : ''}</script>`;

  it('asks about a long timer, and does not run it, on the page of a test', async () => {
    const driver = await opened(session(0, 'document.body.remove()'));
    expect(verdictsOf(await audit(driver, { explore: true, rules }))).to.eql(['cantTell time-limit']);
    expect(await driver.findElement({ css: 'h1' }).getText()).to.equal('Record');
    expect(verdictsOf(await audit(await opened(session(780_000)), { interactive: true, rules }))).to.eql([]);
  });

  for (const [title, markup, verdicts] of [
    ['fails a timer that leaves the page', session(0), ['failed time-limit']],
    ['fails one that empties it', session(0, "document.body.innerHTML = 'Bye'"), ['failed time-limit']],
    ['fails a warning that comes too late', session(890_000), ['failed time-limit']],
    ['accepts a warning in time', session(780_000), []],
    ['accepts a timer that does no harm', session(0, 'window.beat = 1'), []],
  ]) {
    it(`${title}, in a scan`, async () => {
      const driver = await opened(markup);
      const scan = { reload: async () => void (await opened(markup)), memory: new Map() };
      expect(verdictsOf(await runAudit(driver, { explore: true, rules }, { scan }))).to.eql(verdicts);
    });
  }
});

describe("exploring's own steps", () => {
  const rules = ['status-message', 'widget-state', 'focus-kept'];
  const toast = (region) =>
    `<button type=button onclick="out.innerHTML = '<p style=position:fixed;bottom:9px;right:9px>Link copied</p>'; setTimeout(() => (out.innerHTML = ''), 4000)">Copy link</button><div id=out ${region}></div>`;
  const more = (
    focus,
  ) => `<button type=button id=go onclick="hidden = true; rest.hidden = false; ${focus}">Show all</button>
    <div id=rest hidden tabindex=-1><a href=#a>Spades</a> <button type=button aria-label=Close onclick="rest.hidden = true; go.hidden = false">x</button></div>`;
  const judged = async (markup) => {
    const driver = await opened(markup);
    const scan = { reload: async () => void (await opened(markup)), memory: new Map() };
    return (await runAudit(driver, { explore: true, rules }, { scan })).findings.map(({ rule }) => rule);
  };

  it('show a message that is not announced', async () => {
    expect(await judged(toast(''))).to.include('status-message');
    expect(await judged(toast('role=status'))).to.eql([]);
  });

  it('show focus that is lost with its trigger', async () => {
    expect(await judged(more(''))).to.include('focus-kept');
    expect(await judged(more('rest.focus()'))).to.eql([]);
  });
});

describe('exploring frames', () => {
  for (const otherOrigin of [false, true]) {
    it(`opens what a frame${otherOrigin ? ' of another origin' : ''} hides, and puts it back`, async () => {
      const inner = await serve(
        disclosure('Terms', '<button id=bare></button>') +
          '<p onclick="nextSibling.hidden ^= 1" style="cursor:pointer">More</p><p hidden>Small print</p>',
        { otherOrigin },
      );
      const result = await explore(
        `${disclosure('Help', 'Ring us')}<iframe id=shop title=Shop height=300 src="${inner}"></iframe>`,
        ['button-name', 'reveal-keyboard'],
      );
      if (otherOrigin && TEST_BROWSER === 'webkit')
        return void expect(result.untested[0].reason).to.include('frame of another origin');
      expect(stepsOf(result)).to.include.members(['Press Enter on button "Help"', 'Press Enter on button "Terms"']);
      expect(result.findings.map(({ rule, target }) => `${rule} ${target[0]}`)).to.eql([
        'button-name #shop',
        'reveal-keyboard #shop',
      ]);
      expect(result.untested).to.eql([]);
      expect(result.sideEffects?.notUndone ?? []).to.eql([]);
    });
  }
});

describe('a lightbox with no role', () => {
  const PICTURE = `<img alt=Harbour width=200 height=120 src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>">`;
  const lightbox = ({
    content,
    focuses = true,
    traps = true,
    escapes = true,
    style = 'background:#000a',
    opener = '<button id=go type=button>Enlarge</button>',
  }) => `${opener}<a href=#more>More</a>
    <div id=box hidden style="position:fixed;inset:0;${style}"><div style="margin:99px auto;width:300px;background:#fff">${content}</div></div>
    <script>const end = box.querySelector('button'), shut = () => { box.hidden = true; go.focus(); };
    go.onclick = () => { box.hidden = false; if (${focuses}) end?.focus(); return false; };
    box.onclick = shut;
    onkeydown = ({ key }) => { if (box.hidden) return; if (key === 'Escape' && ${escapes}) shut(); if (key === 'Tab' && ${traps}) { end?.focus(); return false; } };</script>`;
  const ICON = `${PICTURE}<button aria-label=Close style="width:30px;height:30px"></button>`;
  const THUMBNAIL = `<a id=go href=/large.png>${PICTURE}</a>`;

  for (const [title, options, broken] of [
    ['that keeps its other promises', { content: ICON }, []],
    ['that takes no focus', { content: ICON, focuses: false }, ['takes-focus']],
    ['that leaks focus', { content: ICON, traps: false }, ['keeps-focus']],
    ['that ignores Escape', { content: ICON, escapes: false }, ['Escape']],
    [
      'of a picture alone',
      { content: PICTURE, traps: false, escapes: false },
      ['takes-focus', 'keeps-focus', 'close-control', 'Escape'],
    ],
    [
      'behind a thumbnail, with a caption',
      { content: `${ICON}<p>At dawn</p>`, focuses: false, opener: THUMBNAIL },
      ['takes-focus'],
    ],
    ['whose backdrop is a blur', { content: ICON, traps: false, style: 'backdrop-filter:blur(4px)' }, ['keeps-focus']],
  ]) {
    it(title, async () => {
      const { findings } = await explore(lightbox(options), ['dialog-role', 'dialog-focus', 'dialog-keyboard']);
      expect(findings.map(({ outcome, measured }) => `${outcome} ${measured.promise}`)).to.have.members(
        ['role', ...broken].map((promise) => `failed ${promise}`),
      );
    });
  }

  it('that is made anew at each press, and closes by its backdrop alone', async () => {
    const result = await explore(
      `<button id=go type=button>Enlarge</button><template><div style="position:fixed;inset:0;background:#000a" onclick="this.remove()">${PICTURE}</div></template>
      <script>go.onclick = () => document.body.append(go.nextSibling.content.cloneNode(true))</script>`,
      ['dialog-keyboard'],
    );
    expect(verdictsOf(result)).to.include('failed dialog-keyboard Escape');
    expect(result.sideEffects?.notUndone ?? []).to.eql([]);
  });
});
