import { expect } from 'chai';
import { living } from '../../src/session/ready.js';
import { serve } from '../support/browser.js';
import { failedRules, openPage, recorder, RUNS_EARLY, slow } from './support.js';

const app = (script, shell = '<p>Welcome</p>') =>
  `<h1>Shop</h1><div id="app">${shell}</div><script>const draw = () => { app.innerHTML = '<button></button>'; }; ${script}</script>`;

describe('waiting for a page to be ready', () => {
  const LATE = {
    'a request that began before load': async () => app(`fetch('${await slow(300)}').then(draw)`),
    'an XMLHttpRequest': async () =>
      app(`const x = new XMLHttpRequest(); x.open('GET', '${await slow(300)}'); x.onload = draw; x.send()`),
    'a start-up timer': async () => app('setTimeout(draw, 400)'),
    'a redirect by script': async () =>
      app(
        `setTimeout(() => (location = '${await slow(300, await (await fetch(await serve('<button></button>'))).text(), 'text/html')}'), 200)`,
      ),
    'code that is imported': async () => app(`import('${await slow(400, 'export {}', 'text/javascript')}').then(draw)`),
    'a busy sign, through a worker that no script can follow': async () =>
      app(
        `new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage(1), 400)']))).onmessage = draw`,
        '<p>Loading…</p>',
      ),
    ...(RUNS_EARLY && {
      'chained requests with a pause between': async () =>
        app(`(async () => {
          await (await fetch('${await slow(200)}')).text();
          await new Promise((go) => setTimeout(go, 200));
          await fetch('${await slow(400)}');
          draw();
        })()`),
    }),
  };
  for (const [kind, page] of Object.entries(LATE)) {
    it(`sees what comes after ${kind}`, async () => {
      expect(failedRules((await openPage(await page())).builtInFindings())).to.eql(['button-name']);
    });
  }

  it("sees what comes with a socket's first message", async () => {
    const server = await recorder();
    const page = await openPage(app(`new WebSocket('${server.socket}').onmessage = draw`)).finally(server.close);
    expect(failedRules(page.builtInFindings())).to.eql(['button-name']);
  });

  it('tells a replaced address from a new page', async () => {
    const page = await openPage(app(''), { checks: 'off' });
    const { pathname } = new URL(await page.driver.getCurrentUrl());
    const after = async (method, path) => {
      await page.driver.executeScript(`history.${method}(null, '', '${path}')`);
      return (await page.audit()).formerPage;
    };
    expect([await after('replaceState', '/saved'), await after('pushState', '/next')]).to.eql([pathname, undefined]);
  });

  it('waits for a page that is being left, but not once Back has restored it', async () => {
    const { driver } = await openPage('<h1>Shop</h1>', { checks: 'off' });
    const after = async (type) => {
      await driver.executeScript(`dispatchEvent(new Event('${type}'))`);
      return (await living.readiness(driver, [])).state;
    };
    expect([await after('beforeunload'), await after('pagehide')]).to.eql(['working', 'ready']);
  });

  it('waits for a font', async () => {
    const font = `<style>@font-face { font-family: late; src: url(${await slow(300)}) } p { font-family: late }</style>`;
    const page = await openPage(app(`onload = () => document.head.insertAdjacentHTML('beforeend', '${font}')`), {
      checks: 'off',
    });
    expect(await page.driver.executeScript('return document.fonts.status')).to.equal('loaded');
  });

  it('leaves an alert of a starting page for the test to answer', async () => {
    const { driver } = await openPage(app(`onload = () => alert('Hello')`));
    const alert = await driver.switchTo().alert();
    expect(await alert.getText()).to.equal('Hello');
    await alert.accept();
  });

  it("leaves the page's functions looking as they were", async () => {
    const { driver } = await openPage(app(''));
    const looks = 'return [fetch.name, /native code/.test(setTimeout), WebSocket.OPEN, typeof setTimeout(() => {})]';
    expect(await driver.executeScript(looks)).to.eql(['fetch', true, 1, 'number']);
  });
});
