import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { eventually, isRunning, project } from '../mocha/project.js';
import { sharedServers, wrap } from '../support/browser.js';

const QUICK = ['--rules', 'button-name', '--no-screenshots'];
const childrenOf = (pid) =>
  execFileSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' })
    .trim()
    .split('\n');
const pagesOf = ({ audits }) => audits.map(({ page }) => page);

describe('curbcut scan', () => {
  it('fails on an unnamed button, presses keys, and writes every format', async () => {
    const app = project({
      'page.html': wrap('<link rel="stylesheet" href="../a.css"><main><h1>Shop</h1><button></button></main>'),
    });
    const { code, output } = await app.curbcut(['scan', 'page.html', '--format', 'html,junit,csv,sarif,earl,markdown']);
    expect(code, output).to.equal(1);
    expect(output).to.include('button-name').and.include('on page.html').and.include('--root');
    const [audit] = app.results().audits;
    expect(audit.url).to.match(/^file:.*page\.html$/);
    expect([audit.tabOrder.length, audit.tiles.length]).to.deep.equal([1, 1]);
    expect(readdirSync(app.path('reports')).join()).to.equal(
      'earl.jsonld,findings.csv,history.jsonl,index.html,junit.xml,results.json,results.sarif,summary.md',
    );
  });

  it('splits a folder into shards, and `report` merges them against a baseline', async () => {
    const app = project({
      'site/a.html': wrap('<button></button>'),
      'site/b c/ü#.html': wrap('<button></button>'),
      'site/c.html': wrap(''),
    });
    await Promise.all(
      ['1', '2'].map((shard) =>
        app.curbcut(['scan', 'site', ...QUICK, '--shard', `${shard}/2`, '--out', `parts/${shard}`]),
      ),
    );
    const partial = await app.curbcut(['report', 'parts/1']);
    expect([partial.code, partial.output.includes('shard 2/2 are missing')]).to.deep.equal([2, true]);
    expect((await app.curbcut(['report', 'parts', '--baseline', 'b.json', '--update-baseline'])).code).to.equal(0);
    expect(pagesOf(app.results())).to.have.members(['site/a.html', 'site/b c/ü#.html', 'site/c.html']);

    app.write('site/a.html', wrap('<div><p>Moved</p><button></button></div>'));
    app.write('site/b c/ü#.html', wrap('<button>Named</button>'));
    app.write('site/c.html', wrap('<button name="new"></button>'));
    const { code, output } = await app.curbcut(['scan', 'site', ...QUICK, '--baseline', 'b.json', '--workers', '2']);
    expect(code, output).to.equal(1);
    expect(app.results().summary.totals).to.include({ new: 1, known: 1, fixed: 1 });
  });

  it('calls anything but a page a fault, and goes on', async () => {
    const [server] = await sharedServers();
    const html = { 'content-type': 'text/html' };
    const addresses = [
      server.route('/cli-500', (_, response) => response.writeHead(500, html).end(wrap('Sorry'))),
      server.route('/cli-alert', wrap('<script>alert(1); alert(2)</script><button>Buy</button>')),
      server.route('/cli-204', (_, response) => response.writeHead(204).end()),
      server.route('/cli-cut', (request) => request.socket.destroy()),
      server.route('/cli.json', '{}'),
      server.route('/cli-fine', wrap('<button>Buy</button>')),
    ];
    const app = project();
    const { code, output } = await app.curbcut(['scan', ...addresses, ...QUICK]);
    expect(code, output).to.equal(2);
    expect(pagesOf(app.results()), output).to.deep.equal(['/cli-alert', '/cli-fine']);
    expect(
      app
        .results()
        .faults.map(({ message }) => message)
        .join(),
    ).to.match(/HTTP 500.*download or nothing.*did not load.*application\/json/);
  });

  it('keeps finished pages on Ctrl-C, leaves no process, and resumes', async () => {
    const [server] = await sharedServers();
    const visits = [];
    let isStuck = true;
    const addresses = ['/cli-first', '/cli-second'].map((path) =>
      server.route(path, (_, response) => {
        visits.push(path);
        if (!isStuck || path === '/cli-first') response.writeHead(200, { 'content-type': 'text/html' }).end(wrap(''));
      }),
    );
    const app = project();
    const run = app.curbcut(['scan', ...addresses, ...QUICK]);
    await run.printed(/\[1\/2\]/);
    await eventually(() => visits.length === 2);
    const [driver] = childrenOf(run.child.pid);
    const started = [driver, ...childrenOf(driver)].map(Number);
    run.child.kill('SIGINT');
    expect((await run).code).to.equal(130);
    expect([pagesOf(app.results()), app.results().complete]).to.deep.equal([['/cli-first'], false]);
    await eventually(() => !started.some(isRunning));

    isStuck = false;
    const { code, output } = await app.curbcut(['scan', ...addresses, ...QUICK, '--resume']);
    expect(code, output).to.equal(0);
    expect(pagesOf(app.results())).to.deep.equal(['/cli-first', '/cli-second']);
    expect(visits.filter((path) => path === '/cli-first')).to.have.length(1);
  });

  it('tries a page again in a new browser when the driver dies', async () => {
    const [server] = await sharedServers();
    let killed;
    const address = server.route('/cli-lost', (_, response) => {
      if (killed) return response.writeHead(200, { 'content-type': 'text/html' }).end(wrap('<button>Buy</button>'));
      const [driver] = childrenOf(run.child.pid);
      killed = childrenOf(driver).map(Number);
      process.kill(Number(driver), 'SIGKILL');
    });
    const app = project();
    const run = app.curbcut(['scan', address, ...QUICK]);
    const { code, output } = await run;
    expect(code, output).to.equal(0);
    expect(app.results().tests.map(({ state, retries }) => [state, retries])).to.deep.equal([['passed', 1]]);
    await eventually(() => !killed.some(isRunning));
  });

  it("keeps a Grid's credentials out of every output, even when the Grid repeats them", async () => {
    const [server] = await sharedServers();
    server.route('/cli-grid/session', (_, response) =>
      response
        .writeHead(500)
        .end(JSON.stringify({ value: { error: 'session not created', message: 'bad s3cr3t-pw and k3y-value' } })),
    );
    const app = project({ 'page.html': wrap('') });
    const grid = `${server.origin.replace('//', '//me:s3cr3t-pw@')}/cli-grid`;
    const capabilities = JSON.stringify({ 'x:options': { accessKey: 'k3y-value' } });
    const { code, output } = await app.curbcut(['scan', 'page.html', '--grid', grid, '--capabilities', capabilities]);
    expect([code, output.includes('1 page was not checked')], output).to.deep.equal([2, true]);
    for (const text of [output, app.read('reports/results.json'), app.read('reports/index.html')]) {
      expect(/s3cr3t|k3y-value/.test(text)).to.equal(false);
    }
  });
});

describe('curbcut, before any browser starts', () => {
  it('exits 2 on a mistake, and names it', async () => {
    const app = project({ 'page.html': wrap('') });
    const mistakes = Object.entries({
      'scan missing.html': 'There is no file or folder "missing.html"',
      'scan page.html --standard wcag23': 'Unknown standard',
      'scan page.html --browser chrom': 'Did you mean "chrome"',
      'scan page.html --baseline none.json': 'does not exist',
      'scan page.html --formt csv': 'Did you mean --format',
      'rules buton-name': 'Did you mean "button-name"',
    });
    const runs = await Promise.all(mistakes.map(([args]) => app.curbcut(args.split(' '))));
    mistakes.forEach(([args, message], index) => {
      expect(runs[index].output, args).to.include(message);
      expect(runs[index].code, args).to.equal(2);
    });
    expect(existsSync(app.path('reports'))).to.equal(false);
  });

  it('lists the rules and explains one', async () => {
    const app = project();
    expect((await app.curbcut(['rules'])).output).to.match(/^button-name +critical +4\.1\.2/m);
    expect((await app.curbcut(['rules', 'button-name'])).output).to.match(
      /Why .*[^]*Fix .*[^]*4\.1\.2 Name, Role, Value/,
    );
  });
});
