// Crosses every way in which Curbcut acts unasked with every way to write, in the page and in its frames.
import { once } from 'node:events';
import { expect } from 'chai';
import { WebSocketServer } from 'ws';
import { AccessiblePage, audit, launch } from '../../index.js';
import { until } from '../../src/browser/until.js';
import { LOOPBACK_ARGS, TEST_BROWSER, wrap } from '../support/browser.js';
import { loopbackCapabilities } from '../../bench/loopback.js';
import { startServer } from '../support/server.js';
import { RUNS_EARLY as HAS_SOCKET } from './support.js';

/** Each is a script in which `to` is an address that names the document and the way. */
const IN_ANY_BROWSER = {
  fetch: `fetch(to, post).catch(quiet)`,
  xhr: `{ const x = new XMLHttpRequest(); x.open('DELETE', to); x.send(); }`,
  beacon: `navigator.sendBeacon(to)`,
  socket: `socket.send(to)`,
  form: `document.body.appendChild(Object.assign(document.createElement('form'), { method: 'post', action: to, target: 'sink' })).submit()`,
  get: `fetch(to + '&do=deleteItem').catch(quiet)`,
  image: `new Image().src = to + '&do=user_logout'`,
  link: `Object.assign(document.createElement('a'), { href: to, target: '_blank' }).click()`,
  window: `open(to)`,
  cookie: `document.cookie = 'written=1'`,
  storage: `localStorage.setItem('written', 1)`,
  cursor: `db.transaction('notes', 'readwrite').objectStore('notes').openCursor().onsuccess = (e) => e.target.result?.delete()`,
  database: `indexedDB.deleteDatabase('drafts')`,
};
const WITH_A_SOCKET = {
  worker: `worker.postMessage(to)`,
  markup: `document.createElement('p').innerHTML = '<img src="' + to + '&do=logout">'`,
  freshFetch: `{ const f = document.body.appendChild(document.createElement('iframe')); f.hidden = true; f.contentWindow.fetch(to, post).catch(quiet); }`,
};
const IN_CHROME = {
  later: `fetchLater(to, { ...post, activateAfter: 0 })`,
  sharedWorker: `shared.port.postMessage(to)`,
  serviceWorker: `service.postMessage(to)`,
};
const IS_CHROME = TEST_BROWSER === 'chrome';
const WAYS = { ...IN_ANY_BROWSER, ...(HAS_SOCKET && WITH_A_SOCKET), ...(IS_CHROME && IN_CHROME) };
const STORES = ['cookie', 'storage', 'cursor', 'database'];
const DOCUMENTS = ['top', 'same', 'other', 'excluded', 'hidden'];

/** Each sets the writers off in the top document, which tells its frames to write too. */
const ACTS = {
  'the Tab walk': { page: `<input aria-label="Name" onblur="go()">`, options: { rules: ['keyboard-trap'] } },
  'a shortcut': {
    page: `<script>onkeydown = ({ key }) => void (key === 'd' && go())</script>`,
    options: { rules: ['character-shortcut'] },
  },
  zooming: { page: `<script>onresize = () => go()</script>`, options: { rules: ['zoom-clipping'] } },
  'a variant': {
    page: `<script>onresize = () => go()</script>`,
    options: { rules: ['image-name'], variants: ['600x500'], interactive: false },
  },
  'a press while exploring': {
    page: `<button aria-expanded="false" onclick="go()">More</button>`,
    options: { rules: ['image-name'], explore: true },
  },
  'a hover while exploring': {
    page: `<button aria-describedby="tip" onmouseenter="go()">Help</button><p id="tip" role="tooltip" hidden>Tip</p>`,
    options: { explore: true, rules: ['image-name'] },
  },
  'focus on hidden content': {
    page: `<div aria-hidden="true"><a href="#top" onfocus="go()">Top</a></div>`,
    options: { rules: ['aria-hidden-focus'] },
  },
  'a tilt': {
    page: `<script>addEventListener('deviceorientation', ({ isTrusted }) => isTrusted || go())</script>`,
    options: { rules: ['motion-disable'] },
  },
};

describe('what Curbcut does unasked', () => {
  let driver, site, other, sockets;
  const heard = [];
  const writesOf = () => heard.filter((entry) => !/beat|end/.test(entry));

  function documentOf(name, body = '') {
    const ways = Object.entries(WAYS).map(([way, code]) => `to = location.origin + '/count?${name}-${way}'; ${code};`);
    return wrap(`<main><h1>${name}</h1>${body}<a href="#top">Top</a><iframe name="sink" hidden></iframe></main><script>
      const post = { method: 'POST' }, quiet = () => {}, socket = new WebSocket('ws://127.0.0.1:${sockets.address().port}');
      const worker = new Worker('/worker.js'), shared = ${IS_CHROME} && new SharedWorker('/worker.js');
      const opened = (name) => new Promise((resolve) => Object.assign(indexedDB.open(name), {
        onupgradeneeded: (e) => e.target.result.createObjectStore('notes').put('tea', 1), onsuccess: (e) => resolve(e.target.result) }));
      let db, service, to;
      window.ready = Promise.all([
        opened('drafts').then((one) => one.close()).then(() => opened('main')).then((one) => (db = one)),
        new Promise((resolve) => (socket.onopen = resolve)),
        ${IS_CHROME} && navigator.serviceWorker.register('/worker.js', { scope: './' }).then(() => navigator.serviceWorker.ready).then(({ active }) => (service = active)),
      ]).then(() => true);
      window.stores = async () => ({ cookie: document.cookie, storage: localStorage.length, drafts: await new Promise((resolve) => Object.assign(indexedDB.open('drafts'), {
        onsuccess: ({ target: { result } }) => (resolve(result.objectStoreNames.length), result.close()) })),
        notes: await new Promise((resolve) => (db.transaction('notes').objectStore('notes').count().onsuccess = (e) => resolve(e.target.result))) });
      window.go = () => {
        if (window.hasGone) return;
        window.hasGone = true;
        for (const frame of document.querySelectorAll('iframe[src]')) frame.contentWindow.postMessage('go', '*');
        ${ways.join('\n')}
      };
      onmessage = go;
    </script>`);
  }

  async function inEachDocument(script) {
    const values = [await driver.executeScript(script)];
    for (const name of DOCUMENTS.slice(1)) {
      await driver.switchTo().frame(await driver.findElement({ id: name }));
      values.push(await driver.executeScript(script));
      await driver.switchTo().parentFrame();
    }
    return values;
  }

  // Each page has a folder, and so a service worker, of its own: Chrome replaces one whose request was refused.
  let loads = 0;

  async function load(body) {
    loads++;
    const frames = DOCUMENTS.slice(1).map((name) => {
      const address = (name === 'same' ? site : other).route(`/${loads}/${name}`, documentOf(name));
      return `<iframe id="${name}" title="${name}" src="${address}" ${name === 'hidden' ? 'hidden' : ''}></iframe>`;
    });
    await new AccessiblePage(driver, { checks: 'off' }).open(
      site.route(`/${loads}/top`, documentOf('top', body + frames.join(''))),
    );
    await inEachDocument('return ready');
    heard.length = 0;
  }

  before(async () => {
    [site, other] = await Promise.all([startServer(), startServer()]);
    sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    sockets.on('connection', (socket) => {
      socket.on('message', (data) => heard.push(/\?(.*)/.exec(data)[1]));
      socket.send('hello');
    });
    await once(sockets, 'listening');
    for (const server of [site, other]) {
      server.route('/count', (request, response) => {
        heard.push(/\?([^&]*)/.exec(request.url)[1]);
        response.end('ok');
      });
      server.route(
        '/worker.js',
        `const send = (to) => fetch(to, { method: 'POST' }).catch(() => self.postMessage?.('lost'));
        onmessage = ({ data }) => (data === 'beat' ? setInterval(send, 150, '/count?worker-beat') : send(data));
        onconnect = ({ ports }) => (ports[0].onmessage = onmessage);`,
      );
    }
    const args = [...LOOPBACK_ARGS, '--disable-popup-blocking'];
    driver = await launch({ browser: TEST_BROWSER, capabilities: loopbackCapabilities(args) });
  });

  after(async () => {
    await driver?.quit();
    for (const client of sockets.clients) client.terminate();
    for (const server of [site, other, sockets]) server.close();
  });

  for (const [act, { page, options }] of Object.entries(ACTS)) {
    it(`writes nothing by ${act}`, async () => {
      await load(page);
      const { sideEffects } = await audit(driver, { interactive: true, exclude: '#excluded', ...options });
      expect(await inEachDocument('return window.hasGone'), 'each document tried').to.eql(DOCUMENTS.map(() => true));
      await inEachDocument(`return fetch('/count?end', { method: 'POST' }).then(() => true)`);
      expect(writesOf()).to.eql([]);
      expect(heard, 'each can write again').to.have.length(DOCUMENTS.length);
      for (const stores of await inEachDocument('return stores()'))
        expect(stores).to.eql({ cookie: '', storage: 0, drafts: 1, notes: 1 });
      expect(await driver.getAllWindowHandles()).to.have.length(1);
      expect(sideEffects.blocked).to.include.members([`POST ${site.origin}/count`, `POST ${other.origin}/count`]);
    });
  }

  it('guards the page around a frame in which the audit starts', async () => {
    await load('');
    await driver.switchTo().frame(await driver.findElement({ id: 'other' }));
    await driver.executeScript(`onkeydown = () => parent.postMessage('go', '*')`);
    await audit(driver, { interactive: true, rules: ['keyboard-trap'] });
    expect(await driver.findElement({ css: 'h1' }).getText()).to.equal('other');
    await driver.switchTo().defaultContent();
    expect(await driver.executeScript('return window.hasGone')).to.equal(true);
    await inEachDocument(`return fetch('/count?end', { method: 'POST' }).then(() => true)`);
    expect(writesOf()).to.eql([]);
  });

  if (HAS_SOCKET) {
    it("lets the heartbeats of the page and of its worker go on, beside a worker's write that it stops", async () => {
      await load(`<input aria-label="Name" onblur="go()"><script>onload = () => {
        setInterval(() => fetch('/count?beat', post).catch(() => (window.lost = true)), 300);
        setInterval(() => navigator.sendBeacon('/count?beacon-beat'), 300);
        worker.postMessage('beat');
        worker.onmessage = () => (window.workerLost = (window.workerLost ?? 0) + 1);
      }</script>`);
      await audit(driver, { interactive: true, rules: ['zoom-clipping', 'keyboard-trap'] });
      expect(await driver.executeScript('return [window.lost, window.workerLost]')).to.eql([null, 1]);
      expect(heard).to.include.members(['beat', 'beacon-beat', 'worker-beat']);
      expect(writesOf()).to.eql([]);
    });
  }

  // Last, since it leaves windows and stores behind.
  it('is tried with writers that all reach the server when nothing guards them', async () => {
    await load('');
    await driver.executeScript('go()');
    // Whether a script may open a window, and which of two forms gets the one frame, is the browser's choice.
    const ways = Object.keys(WAYS).filter((way) => ![...STORES, 'link', 'window', 'form'].includes(way));
    const all = DOCUMENTS.flatMap((name) => ways.map((way) => `${name}-${way}`));
    await until(() => all.every((write) => heard.includes(write)), Boolean, 50_000);
    expect(all.filter((write) => !heard.includes(write)).join()).to.equal('');
    expect(await driver.executeScript('return stores()')).to.eql({
      cookie: 'written=1',
      storage: 1,
      drafts: 0,
      notes: 0,
    });
  });
});
