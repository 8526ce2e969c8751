import { existsSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { project } from '../mocha/project.js';
import { sharedServers, wrap } from '../support/browser.js';

const SHOP = wrap(`
  <title>../../escaped</title>
  <div id="cookies" style="position: fixed; inset: 0" hidden><button onclick="cookies.remove()">Accept</button></div>
  <main><h1>Shop</h1>
    <input id="q" aria-label="Search"><input id="pw" type="password" aria-label="Password"><input id="n" aria-label="Number">
    <select id="pet" aria-label="Pet"><option></option><option value="2">cat</option></select>
    <nav aria-label="Site">Links</nav>
    <iframe title="Pay" srcdoc="<iframe id='card' title='Card' src='card.html'></iframe>"></iframe>
    <button id="ask" onclick="confirm('Sure?'); setTimeout(() => (late.hidden = false), 100)">Ask</button>
    <div role="status"><p id="late" hidden>Late</p></div><p id="said" role="status"></p>
    <button id="save" onclick="said.textContent = 'Saved'">Save</button>
    <button id="fake" onclick="sheet.hidden = false">Open</button><div id="sheet" role="dialog" hidden>Hello</div>
    <div id="ad"><img id="echo" src="data:,"></div>
  </main>
  <script>
    const seen = [];
    setTimeout(() => (cookies.hidden = false), 100);
    for (const field of [n, pet]) field.onchange = () => seen.push(field.value);
    document.querySelector('nav').onkeydown = (event) => event.key === 'Enter' && seen.push(event.shiftKey);
    pw.oninput = () => (echo.dataset.typed = q.value + ' ' + pw.value);
  </script>`);

const SPEC = `
projects:
  - name: Shop
    id: shop
    metadata: { environment: [Test] }
    globalActions:
      - dismiss modal "#cookies" with close button "#cookies button"
    pageList:
      - name: broken
        url: shop.html
        actions:
          - type "never-shown" into "#missing"
          - analyze
      - name: journey
        url: shop.html
        actions:
          - type "\${SHOP_TOKEN}" into element "#q"
          - type "pass-w0rd" into "#pw" with a 1ms key delay
          - change the value of "#n" to "7"
          - select the "cat" option in "#pet"
          - press "shift+enter" on element "nav"
          - click element [ "iframe", "#card", "//button[@name='pay']" ]
          - click "#ask"
          - wait for element "#late" to be visible
          - wait for element "#cookies" to be hidden
          - dismiss modal ".absent" with close button ".absent button"
          - eval "document.querySelector('h1').title = document.title = seen.join() + ',' + q.value.length"
          - analyze the page with title "all" and save a copy in "copies"
          - analyze only element [ "iframe", "#card", "body" ] with ruleset "508"
          - analyze the page excluding element "#ad" and element [ "iframe", "#card", "img" ]
          - verify announcement "Saved" after click "#save"
          - verify the dialog opened by "#fake"
          - verify keyboard navigation only element "#pet" with tab order "#pet"
      - name: plain
        url: card.html
      - name: lost
        url: card.html
        actions:
          - eval "location.href = 'missing.html'"
          - wait for element "button" to be hidden
          - analyze
`;

describe('curbcut spec', () => {
  it('runs every kind of action, goes on past a failing page, and shows no secret', async () => {
    const app = project({
      'shop.yaml': SPEC,
      'shop.html': SHOP,
      'card.html': wrap(
        `<button name="pay" onclick="this.after(Object.assign(new Image(9, 9), { src: 'data:,' }))">Pay</button>`,
      ),
    });
    const args = [
      'spec',
      'shop.yaml',
      'out',
      '--dismiss-alerts',
      '--timeout',
      '700',
      '--no-screenshots',
      '-f',
      'html,csv,junit,sarif,earl,markdown',
    ];
    const { code, output } = await app.curbcut([...args, '--filter', 'incomplete'], { SHOP_TOKEN: 'tok"en-<1>' });
    const { audits, faults, tests } = app.results('out');
    expect(
      faults.map(({ message }) => message),
      output,
    ).to.deep.equal([
      'shop.yaml:12: Nothing matches "#missing" after 0.7 s.',
      'shop.yaml:41: The actions led to an answer with HTTP 404, so the page was not checked.',
    ]);
    expect([code, tests.map(({ state }) => state)]).to.deep.equal([2, ['failed', 'failed', 'passed', 'failed']]);
    expect(tests[1].metadata).to.deep.equal({ environment: ['Test'] });
    expect(audits[0]).to.include({ title: '7,2,true,10', step: 'all', standard: 'wcag21aa' });
    expect(audits[1].standard).to.equal('section508');
    const images = ({ findings }) =>
      findings.filter(({ rule }) => rule === 'image-name').map(({ target }) => target.length);
    expect(audits.slice(0, 3).map(images)).to.deep.equal([[1, 3], [3], []]);
    expect(audits.slice(3, 6).map(({ check, findings }) => [check, findings.length > 0])).to.deep.equal([
      ['checkAnnouncements', false],
      ['verifyDialog', true],
      ['verifyKeyboardNavigation', false],
    ]);
    expect(app.read('out/findings.csv')).to.include('image-name').and.not.include('"untested"');

    const [copy] = readdirSync(app.path('copies'));
    expect(copy).to.match(/^shop-journey-1-chrome-\w{6}\.json$/);
    expect(app.read(`copies/${copy}`)).to.include('*** ***');
    const written = [`copies/${copy}`, ...readdirSync(app.path('out')).map((name) => `out/${name}`)];
    for (const text of [output, ...written.map(app.read)])
      expect(/en-(?:<|&lt;)1|pass-w0rd|never-shown/.test(text)).to.equal(false);
  });

  it('runs a folder: picks pages by name, cleans between projects, and reports a bad file', async () => {
    const [server] = await sharedServers();
    const visits = [];
    server.route('/spec-visit', (request, response) => {
      visits.push(`${request.url.at(-1)} ${request.headers.cookie}`);
      response.writeHead(200, { 'content-type': 'text/html', 'set-cookie': 'in=1' }).end(wrap('<img src="data:,">'));
    });
    const pages = (...names) => names.map((name) => ({ name, url: `\${SITE}/spec-visit?${name}` }));
    const app = project({
      'specs/a.json': { projects: [{ name: 'A', pageList: pages('a', 'b', 'c') }] },
      'specs/deep/b.json': { projects: [{ name: 'B', pageList: pages('d') }] },
      'specs/c.yml': 'projects: []',
      'specs/other.json': { name: 'not a spec' },
    });
    const args = [
      'spec',
      'specs',
      '--resume-from',
      'b',
      '--tags',
      'wcag242',
      '-f',
      'html,sarif,earl,junit',
      '--no-screenshots',
    ];
    const { code, output } = await app.curbcut(args, { SITE: server.origin });
    expect([code, visits], output).to.deep.equal([2, ['b undefined', 'c in=1', 'd undefined']]);
    const { faults, audits } = app.results();
    expect(faults.map(({ message }) => message).join()).to.match(
      /^A spec file did not run\. specs\/c\.yml:1: "projects" must not be empty\.$/,
    );
    expect(audits[0].outcomes).to.include({ 'page-title': 'passed' }).and.not.have.property('image-name');
    expect(output + app.read('reports/results.json')).not.to.include(server.origin);
  });

  it('names every mistake with its line, before any browser starts', async () => {
    const spec = (...actions) =>
      `projects:\n- name: A\n  pageList:\n  - name: home\n    url: a.html\n    actions:${actions.map((action) => `\n    - ${action}`).join('')}`;
    const app = project({
      'a.html': '',
      'good.yml': spec('analyze'),
      'bad.yml': spec('clik "a"', 'analyze', 'wait for ever'),
      'idle.yml': spec('click "a"'),
    });
    const [good, all, misnamed] = await Promise.all(
      ['good.yml --validate', '. --validate', 'good.yml --page-name hom'].map((args) =>
        app.curbcut(['spec', ...args.split(' ')]),
      ),
    );
    expect([good.code, all.code, misnamed.code, existsSync(app.path('reports'))]).to.deep.equal([0, 2, 2, false]);
    expect(all.output).to.match(
      /bad.yml:7: .*click element.*\nbad.yml:9: .*wait for <time>\nidle.yml:6: .*no "analyze"/,
    );
    expect(misnamed.output).to.include('Did you mean "home"');
  });
});
