import { expect } from 'chai';
import { accessibleName, audit } from '../../index.js';
import { open, serve, sharedDriver, sharedServers, TEST_BROWSER, wrap } from '../support/browser.js';
import { flatPng } from '../support/images.js';
import { rejection } from '../support/rejection.js';

const FAULTS = '<button></button><p style="color:#ccc">Faint words</p>';
const failures = (result) =>
  result.findings.filter((finding) => finding.outcome === 'failed').map((finding) => finding.rule);
const reasons = (result) => result.untested.map((gap) => gap.reason).join('\n');

async function openRoute(path, body, headers = {}) {
  const [server] = await sharedServers();
  const driver = await sharedDriver();
  await driver.get(
    server.route(path, (_, response) => response.writeHead(200, { 'content-type': 'text/html', ...headers }).end(body)),
  );
  return driver;
}

/** The two planted faults are found, and no rule or probe stops with an error. */
async function expectBothFaults(driver, options = { interactive: true, standard: 'all' }) {
  const result = await audit(driver, options);
  expect(failures(result)).to.include.members(['button-name', 'text-contrast']);
  expect(reasons(result), reasons(result)).not.to.match(/error|could not be read/);
  return result;
}

describe('awkward pages', () => {
  it('a strict CSP with Trusted Types', async () => {
    const [server] = await sharedServers();
    server.route('/strict.css', `p { color: #fff; background: url(${flatPng([240, 240, 240])}) }`);
    const policy =
      "default-src 'none'; style-src 'self'; img-src data:; require-trusted-types-for 'script'; trusted-types 'none'";
    const body = wrap('<link rel=stylesheet href=/strict.css><button></button><p>Faint words</p>');
    await expectBothFaults(await openRoute('/strict', body, { 'content-security-policy': policy }));
  });

  it('a sandboxed frame without scripts', async () => {
    await expectBothFaults(await open(`<iframe title=Box sandbox src="${await serve(FAULTS)}"></iframe>`), {});
  });

  it('a lazy frame far below the fold', async () => {
    const driver = await open(
      `<button>Go</button><div style="height:20000px"></div><iframe title=Map loading=lazy src="${await serve(FAULTS)}"></iframe>`,
    );
    const result = await audit(driver);
    expect(reasons(result)).to.contain('lazy');
    expect(result.outcomes['button-name']).to.equal('untested');
  });

  for (const [title, origin, start] of [
    ['never answers', 0, ''],
    ['of another origin that never ends', 1, '<p>Loading'],
  ]) {
    it(`a frame ${title}`, async () => {
      const waiting = [];
      const address = (await sharedServers())[origin].route('/stalled', (_, response) => {
        waiting.push(response);
        if (start) response.writeHead(200, { 'content-type': 'text/html' }).write(start + ' '.repeat(2000));
      });
      const driver = await open(`${FAULTS}<iframe title=Slow id=slow></iframe>`);
      await driver.executeScript('slow.src = arguments[0]', address);
      await driver.wait(
        async () => waiting.length > 0 && (!start || driver.executeScript('return !slow.contentDocument')),
      );
      const result = await audit(driver).finally(() => waiting.forEach((response) => response.end()));
      expect(failures(result)).to.include('button-name');
      expect(reasons(result)).to.match(/frame (has not loaded|is still loading)/);
    });
  }

  it('a frame that is removed during the audit', async () => {
    const driver = await open(`${FAULTS}<iframe title=Ad id=ad srcdoc=Ad></iframe>
      <script>Object.defineProperty(ad, 'contentDocument', { get() { queueMicrotask(() => setTimeout(() => this.remove())); return null; } })</script>`);
    const result = await audit(driver);
    expect(failures(result)).to.include('button-name');
    expect(reasons(result)).to.contain('frame could not be read');
  });

  for (const [title, script] of Object.entries({
    'Array.from and toJSON':
      'Array.from = () => []; Array.prototype.toJSON = () => "[]"; String.prototype.toJSON = () => "";',
    JSON: 'JSON.parse = () => { throw new Error("no") };',
    'Promise, Map and Set': 'window.Promise = function () {}; window.Map = function () {}; window.Set = undefined;',
    timers: 'setTimeout = setInterval = requestAnimationFrame = () => 0; Date.now = performance.now = () => 0;',
  })) {
    it(`a page that replaces ${title}`, async () =>
      expectBothFaults(await open(`${FAULTS}<script>${script}</script>`)));
  }

  it('field and image names that shadow DOM properties', async () => {
    const names =
      'id children childNodes firstChild nextSibling parentNode parentElement localName tagName getAttribute attributes style matches closest shadowRoot textContent getBoundingClientRect getRootNode';
    const fields = names
      .split(' ')
      .map((name) => `<input aria-label=${name} name=${name}>`)
      .join('');
    const images = ['title', 'body', 'getElementById', 'styleSheets', 'getAnimations']
      .map((name) => `<img alt="" name=${name}>`)
      .join('');
    await expectBothFaults(
      await open(`${images}<form aria-label=Order style="color:#000">${fields}${FAULTS}</form><p>After</p>`),
    );
  });

  it('odd and duplicate ids still give selectors that find the element', async () => {
    const ids = ['a b', '1st', 'x"]', 'twin', 'twin', 'Case', 'case', '__proto__', 'a.b', '😀'];
    const driver = await open(
      `<html>${ids.map((id, index) => `<button id='${id}' data-n=${index}></button>`).join('')}</html>`,
    );
    const { findings } = await audit(driver, { rules: ['button-name'] });
    const found = await driver.executeScript(
      'return arguments[0].map((s) => [...document.querySelectorAll(s)].map((e) => e.dataset.n).join())',
      findings.map(({ target }) => target[0]),
    );
    expect(found).to.eql(ids.map((_, index) => String(index)));
  });

  it('quirks mode', async () => expectBothFaults(await open(`<html>${FAULTS}</html>`)));

  it('a frameset', async () => {
    const result = await expectBothFaults(
      await open(`<html><frameset cols="*"><frame src="${await serve(FAULTS)}"></frameset></html>`),
    );
    expect(failures(result)).to.include('frame-name');
  });

  it('XHTML', async () => {
    const body = `<html xmlns="http://www.w3.org/1999/xhtml" xml:lang="en"><head><title>Old</title></head><body>${FAULTS}</body></html>`;
    const result = await expectBothFaults(await openRoute('/old', body, { 'content-type': 'application/xhtml+xml' }));
    expect(result.outcomes['page-lang']).to.equal('passed');
  });

  it('an SVG document', async () => {
    const body = '<svg xmlns="http://www.w3.org/2000/svg" role="img"><a href="/a"><circle r="9"/></a></svg>';
    const result = await audit(await openRoute('/drawing', body, { 'content-type': 'image/svg+xml' }), {
      interactive: true,
      standard: 'all',
    });
    expect(result.outcomes).to.include({ 'svg-name': 'failed', 'link-name': 'failed', 'page-title': 'inapplicable' });
    // Firefox gives an SVG document no focus, which the focus rules say.
    const others = result.untested.filter(
      ({ reason }) => TEST_BROWSER !== 'firefox' || !reason.includes('does not have focus'),
    );
    expect(reasons({ untested: others })).not.to.contain('error');
  });

  it('a closed shadow root', async () => {
    const driver =
      await open(`<button>Go</button><sealed-box></sealed-box><script>customElements.define('sealed-box', class extends HTMLElement {
      constructor() { super(); this.attachShadow({ mode: 'closed' }).innerHTML = '<button></button>'; } })</script>`);
    const result = await audit(driver);
    expect(reasons(result)).to.contain('closed shadow root');
    expect(result.outcomes['button-name']).to.equal('untested');
  });

  it('an open alert', async () => {
    const driver = await open(FAULTS);
    await driver.executeScript('setTimeout(() => alert("Saved"))');
    await driver.wait(() =>
      driver
        .switchTo()
        .alert()
        .then(
          () => true,
          () => false,
        ),
    );
    expect((await rejection(audit(driver))).message).to.contain('alert');
    await driver
      .switchTo()
      .alert()
      .then(
        (alert) => alert.dismiss(),
        () => {},
      );
  });

  it('a beforeunload handler is never set off', async () => {
    const driver = await open(
      `${FAULTS}<a href=/away>Away</a><script>onbeforeunload = (event) => { window.asked = true; event.preventDefault(); }</script>`,
    );
    await expectBothFaults(driver);
    expect(await driver.executeScript('onbeforeunload = null; return window.asked')).to.equal(null);
  });

  it('navigation during the audit gives the page that it landed on, or a clear error', async () => {
    const next = await serve('<img src=x>');
    const driver = await open(`${FAULTS}<script>document.body.animate({ opacity: [0.9, 1] }, 1900);
      const { getAnimations } = Document.prototype;
      Document.prototype.getAnimations = function () { location = '${next}'; return getAnimations.call(this); }</script>`);
    const outcome = await audit(driver).then(
      (result) => `${result.url} ${failures(result)}`,
      (error) => error.message,
    );
    expect(outcome).to.satisfy((text) => text === `${next} image-name` || text.includes('navigated'), outcome);
  });

  it("the browser's error page", async () => {
    const [server] = await sharedServers();
    const driver = await sharedDriver();
    await driver.get(server.route('/reset', (request) => request.socket.destroy())).catch(() => {});
    expect((await rejection(audit(driver))).message).to.contain('did not load');
  });

  it('constant mutation', async () => {
    const script =
      'setInterval(() => { feed.innerHTML = `<li><a href="/n">Item ${Math.random()}</a></li>`.repeat(20) }, 5)';
    await expectBothFaults(await open(`${FAULTS}<ul id=feed></ul><script>${script}</script>`));
  });

  it('2,000 levels of nesting', async () => {
    const driver = await open(`<a href=/a id=deep></a><script>let at = deep;
      for (let level = 0; level < 2000; level++) at = at.appendChild(document.createElement('span'));
      at.innerHTML = '${FAULTS}'</script>`);
    expect((await expectBothFaults(driver)).outcomes['link-name']).to.equal('passed');
  });

  it('cycles of aria-labelledby and aria-owns', async () => {
    const driver =
      await open(`${FAULTS}<button id=a aria-labelledby=b>One</button><button id=b aria-labelledby=a>Two</button>
      <div role=list id=c aria-owns="d c"></div><div role=listitem id=d aria-owns=c><a href=/a aria-owns=d>Item</a></div>`);
    await expectBothFaults(driver);
    expect(await accessibleName(await driver.findElement({ css: '#a' }))).to.equal('Two');
  });

  it('lone surrogates and control characters in page text', async () => {
    const driver = await open(
      '<p id=p style="color:#ccc"></p><script>p.textContent = "Odd \\ud800 \\u0000 text"</script>',
    );
    expect((await audit(driver)).findings[0].html).to.contain('Odd \ud800 \0 text');
  });
});
