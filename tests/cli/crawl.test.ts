import { readdirSync } from 'node:fs';
import { expect } from 'chai';
import { eventually, project } from '../mocha/project.js';
import { sharedServers, wrap } from '../support/browser.js';

const LOGIN = `
projects:
  - name: Log in
    pageList:
      - name: login
        url: /site/login
        actions:
          - type "\${SITE_PASSWORD}" into "[type=password]"
          - press "enter" on "[type=password]"
          - wait for element "h1" to be found
`;

describe('curbcut scan --crawl', () => {
  it('logs in, stays on safe pages of the site, and resumes where it was stopped', async () => {
    const [server, other] = await sharedServers();
    const visits = [];
    let [session, isStuck] = [0, true];
    const html = { 'content-type': 'text/html' };
    const page = (name, answer) =>
      server.route(`/site/${name}`, (request, response) => {
        if (!request.headers.cookie?.includes(`session=${session}`))
          return response.writeHead(302, { location: 'login' }).end();
        visits.push(name);
        return typeof answer === 'string'
          ? response.writeHead(200, html).end(wrap(`<nav><button></button></nav>${answer}`))
          : answer(response);
      });
    const links = (...names) => names.map((name) => `<a href="${name}">Go</a>`).join('');
    server.route('/site/login', (request, response) => {
      if (!request.url.endsWith('=open-sesame'))
        return response.writeHead(200, html).end(wrap('<form><input type="password" name="p"></form>'));
      visits.push('login');
      response
        .writeHead(200, { ...html, 'set-cookie': `session=${++session}; path=/site` })
        .end(wrap('<h1>Hello</h1>'));
    });
    const away = other.route('/site-away', wrap(links('next')));
    const home = page(
      '',
      `${links('a', 'a#top', 'b', 'logout', 'leave', 'file.pdf', away)}<a href="leave">Sign out</a><a href="item" data-method="delete">x</a>`,
    );
    page('a', links('export', 'moved', 'gone', 'index.html'));
    page('b', (response) => isStuck || response.writeHead(200, html).end(wrap(links('c'))));
    page('c', links('too-deep'));
    page('export', (response) =>
      response.writeHead(200, { 'content-disposition': 'attachment; filename=x.sh' }).end('x'),
    );
    page('moved', (response) => response.writeHead(302, { location: away }).end());
    // The site ends the session here.
    page('gone', (response) => response.writeHead(404, { ...html, 'x-session': ++session }).end('Gone'));
    for (const name of ['logout', 'leave', 'item', 'file.pdf', 'too-deep', 'index.html']) page(name, '');

    const app = project({ 'login.yml': LOGIN });
    const args = [
      'scan',
      home,
      '--crawl',
      '--max-depth',
      '2',
      '--setup',
      'login.yml',
      '--base-url',
      server.origin,
      '--rules',
      'button-name',
      '--no-screenshots',
    ];
    const prefs = { 'download.default_directory': app.path('') };
    const env = {
      SITE_PASSWORD: 'open-sesame',
      CURBCUT_CAPABILITIES: JSON.stringify({ 'goog:chromeOptions': { prefs } }),
    };
    const first = app.curbcut(args, env);
    await first.printed(/\[2\//);
    await eventually(() => visits.includes('b'));
    first.child.kill('SIGTERM');
    expect([(await first).code, visits.splice(0)]).to.deep.equal([143, ['login', '', 'a', 'b']]);

    isStuck = false;
    const { code, output } = await app.curbcut([...args, '--resume'], env);
    expect([code, visits], output).to.deep.equal([2, ['login', 'b', 'export', 'moved', 'gone', 'login', 'c']]);
    expect(readdirSync(app.path('')), 'nothing was downloaded').to.deep.equal(['login.yml', 'package.json', 'reports']);
    const { audits, faults } = app.results();
    expect(audits.map((audit) => audit.page)).to.deep.equal(['/site/', '/site/a', '/site/b', '/site/c']);
    expect(faults.map(({ message }) => message).join()).to.match(
      /^The server answered with HTTP 404.*linked from \/site\/a\.$/,
    );
    expect(output)
      .to.include('on /site/ and 2 other pages')
      .and.include('--max-depth 2')
      .and.include('Left out 2 addresses');
  });
});
