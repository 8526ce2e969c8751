import { expect } from 'chai';
import { checkLinks } from '../../helpers/check-links.js';
import { open, sharedServers, wrap } from '../support/browser.js';

const linksTo = (...addresses) => addresses.map((address) => `<a href="${address}">Link</a>`).join('');
const verdicts = ({ findings }) =>
  Object.fromEntries(findings.map(({ html, outcome }) => [/href="([^"]*)/.exec(html)[1], outcome]));

describe('checkLinks', () => {
  let home;
  let other;
  before(async () => ([home, other] = await sharedServers()));

  it('finds broken links and missing fragments, and passes the rest', async () => {
    home.route('/guide', wrap('<h2 id="café">Café</h2>'));
    home.route('/moved', (_, response) => response.writeHead(301, { location: '/guide' }).end());
    home.route('/loop', (_, response) => response.writeHead(302, { location: '/loop' }).end());
    home.route('/no-head', (request, response) => response.writeHead(request.method === 'HEAD' ? 405 : 200).end());
    home.route('/private', (_, response) => response.writeHead(403).end());
    const sound = [
      '/guide',
      '/moved#café',
      '/no-head',
      '#here',
      '#top',
      'mailto:a@example.com',
      `${other.origin}/missing`,
    ];
    const driver = await open(
      `<p id=here>${linksTo(...sound, '/missing', '/guide#gone', '#gone', '/loop', '/private')}`,
    );
    expect(verdicts(await checkLinks(driver))).to.eql({
      '/missing': 'failed',
      '/guide#gone': 'failed',
      '#gone': 'failed',
      '/loop': 'failed',
      '/private': 'cantTell',
    });
  });

  it('sends cookies to no other origin, not even by redirect', async () => {
    const seen = [];
    const record = (name, headers) => (request, response) => {
      seen.push(`${name} ${request.headers.cookie}`);
      response.writeHead(headers ? 302 : 200, headers).end();
    };
    const away = other.route('/away', record('other'));
    const driver = await open(linksTo(home.route('/leave', record('home', { location: away })), away));
    await driver.manage().addCookie({ name: 'member', value: 'yes' });
    await checkLinks(driver, { external: true }).finally(() => driver.manage().deleteAllCookies());
    expect(seen.sort()).to.eql(['home member=yes', 'other undefined', 'other undefined']);
  });

  it('keeps to its limits, and says what it left', async () => {
    let [active, most] = [0, 0];
    const stall = (_, response) => {
      most = Math.max(most, ++active);
      response.on('close', () => active--);
    };
    const driver = await open(linksTo(...[1, 2, 3, 4, 5].map((n) => home.route(`/stall-${n}`, stall)), '/logout'));
    const result = await checkLinks(driver, { concurrency: 2, timeout: 500, totalTimeout: 400 });
    expect(most).to.equal(2);
    expect(Object.values(verdicts(result))).to.eql(['cantTell', 'cantTell']);
    expect(result.untested.map((gap) => gap.reason).join()).to.match(/log out.*: 1.*totalTimeout.*: 3/);
  });
});
