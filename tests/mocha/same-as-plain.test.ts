import { expect } from 'chai';
import fc from 'fast-check';
import { serve } from '../support/browser.js';
import { plainSuite, WATCH } from './plain-suite.js';
import { project } from './project.js';

const TARGETS = ['#count', '#name', '#ask', '#drop', '#hidden', '#off', '#missing', '#gone'];

const element = fc.record({
  css: fc.constantFrom(...TARGETS),
  how: fc.constantFrom('awaited', 'pending', 'waited', 'kept'),
});
const read = fc.oneof(
  fc.record({ call: fc.constantFrom('getText', 'isDisplayed', 'isEnabled', 'value', 'script'), element }),
  fc.record({ call: fc.constantFrom('title', 'handles', 'focus', 'scroll', 'throws', 'stale') }),
);
const act = fc.oneof(
  { weight: 3, arbitrary: fc.record({ call: fc.constantFrom('click', 'click', 'type', 'clear', 'hover'), element }) },
  fc.record({ call: fc.constantFrom('frame', 'top', 'newWindow', 'closeWindow', 'accept', 'dismiss', 'refresh') }),
);
const program = fc.array(
  fc.oneof(
    { weight: 3, arbitrary: act },
    read,
    fc.record({ call: fc.constant('together'), calls: fc.array(read, { minLength: 2, maxLength: 4 }) }),
  ),
  { minLength: 8, maxLength: 14 },
);

/** Runs each program, and writes down each value, or the error's class and first line. */
const RUNNER = `
  const programs = require('../programs.json');
  const log = [];
  let driver, home, kept;
  before(async () => { driver = await build(); home = await driver.getWindowHandle(); });
  after(async () => { require('fs').writeFileSync(process.env.LOG, JSON.stringify(log)); await driver.quit(); });

  async function on({ css, how }, use) {
    const by = By.css(css);
    if (how === 'pending') return use(driver.findElement(by));
    if (how === 'waited') return use(driver.wait(until.elementLocated(by), 1, 'never came'));
    return use(how === 'kept' && kept ? kept : (kept = await driver.findElement(by)));
  }
  const CALLS = {
    getText: (it) => it.getText(),
    isDisplayed: (it) => it.isDisplayed(),
    isEnabled: (it) => it.isEnabled(),
    value: (it) => it.getAttribute('value'),
    script: (it) => driver.executeScript('return arguments[0].id', it),
    click: (it) => it.click(),
    type: (it) => it.sendKeys('ab'),
    clear: (it) => it.clear(),
    hover: async (it) => driver.actions().move({ origin: await it, duration: 0 }).perform(),
    title: () => driver.getTitle(),
    handles: async () => (await driver.getAllWindowHandles()).length,
    focus: () => driver.executeScript('return document.activeElement.id'),
    scroll: () => driver.executeScript('return [scrollY, window.scrolls]'),
    throws: () => driver.executeScript('throw new Error("mine")'),
    stale: async () => (await driver.executeScript('return document.body.appendChild(document.createElement("p"))').then((it) => driver.executeScript('arguments[0].remove()', it).then(() => it))).getText(),
    frame: () => driver.switchTo().frame(0),
    top: () => driver.switchTo().defaultContent(),
    newWindow: async () => { await driver.switchTo().newWindow('tab'); await driver.get(process.env.PAGE); },
    async closeWindow() {
      if ((await driver.getWindowHandle()) !== home) await driver.close();
      await driver.switchTo().window(home);
    },
    accept: async () => (await driver.switchTo().alert()).accept(),
    dismiss: async () => (await driver.switchTo().alert()).dismiss(),
    refresh: () => driver.navigate().refresh(),
  };
  const outcome = ({ call, element }) =>
    Promise.resolve(element ? on(element, CALLS[call]) : CALLS[call]()).then(
      (value) => ({ value }),
      (error) => ({ error: error.name, says: error.message.split('\\n')[0] }),
    );
  const closeAlert = () => driver.switchTo().alert().then((alert) => alert.dismiss(), () => {});

  programs.forEach((steps, number) => it('program ' + number, async () => {
    kept = undefined;
    await closeAlert();
    await driver.switchTo().window(home);
    await driver.get(process.env.PAGE);
    for (const step of steps) {
      // Which of several calls meets an alert first is up to the network.
      if (step.calls) await closeAlert();
      log.push([number, step, await (step.calls ? Promise.all(step.calls.map(outcome)) : outcome(step))]);
    }
  }));`;

describe('random programs of Selenium calls', function () {
  this.timeout(600_000);

  it('give the same values and errors watched as plain', async () => {
    const controls = `<button id="count" onclick="this.textContent++; far.append(document.createElement('input'))">0</button>
      <input id="name"><button id="ask" onclick="this.textContent = confirm('Sure?')">Ask</button>
      <button id="drop" onclick="document.getElementById('gone')?.remove()">Drop</button><button id="gone">Gone</button>
      <button id="hidden" hidden>Hidden</button><button id="off" disabled>Off</button>`;
    const rest = `<div id="far" style="margin-top: 3000px"></div><script>scrolls = 0; onscroll = () => scrolls++</script>`;
    const page = await serve(
      `${controls}<iframe src="${await serve(controls + rest, { otherOrigin: true })}"></iframe>${rest}`,
    );
    const app = project({
      'programs.json': fc.sample(program, { seed: 20_261, numRuns: 20 }),
      'test/a.cjs': plainSuite() + RUNNER,
    });
    const run = async (log, args) => {
      const { code, output } = await app.mocha([...args, '--timeout', '120000'], {
        LOG: log,
        PAGE: page,
        CURBCUT_CHECKS: 'report',
      });
      expect(code, output).to.equal(0);
      return JSON.parse(app.read(log));
    };
    const plain = await run('plain.json', []);
    expect(await run('watched.json', WATCH)).to.eql(plain);
    const errors = new Set(plain.flatMap(([, , outcomes]) => [outcomes].flat().map(({ error }) => error)));
    expect([...errors]).to.include.members([
      'NoSuchElementError',
      'UnexpectedAlertOpenError',
      'StaleElementReferenceError',
      'TimeoutError',
    ]);
    expect(app.results().audits.length).to.be.above(20);
  });
});
