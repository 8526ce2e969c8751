import { expect } from 'chai';
import { validateHtml } from '../../helpers/validate-html.js';
import { open, sharedDriver, sharedServers, wrap } from '../support/browser.js';
import { rejection } from '../support/rejection.js';

const messages = (result) => result.findings.map((finding) => finding.message).join('\n');

async function openRoute(path, answer) {
  const driver = await sharedDriver();
  await driver.get((await sharedServers())[0].route(path, answer));
  return driver;
}

const BROKEN = `<html lang="en"><head><title>Broken</title></head><body>
<span><div>Nested</div></span>
</em>
<center>Old</center>
<input type="txt">
<a href="/a b">Space</a>
<h2 role="button">Role</h2>
<section><b>Unclosed</section>
</body></html>`;

describe('validateHtml', () => {
  for (const validator of ['embedded', 'nu']) {
    it(`${validator}: gives the line of each kind of error`, async () => {
      const { findings } = await validateHtml(await open(BROKEN), { validator });
      expect(
        findings.map(({ measured }) => measured.line),
        messages({ findings }),
      ).to.include.members([1, 2, 3, 4, 5, 6, 7, 8]);
    });

    it(`${validator}: passes valid HTML that leaves out optional tags`, async () => {
      const driver = await open(
        '<!doctype html><html lang="en"><title>Sound</title><ul><li>One<li id="2">Two</ul><p><a href="/a?b=c&amp;d">Three</a>',
      );
      const result = await validateHtml(driver, { validator });
      expect(result.outcomes['html-valid'], messages(result)).to.equal('passed');
    });
  }

  it('groups the repeats of one error, and hides passwords', async () => {
    const { findings } = await validateHtml(
      await open(wrap('\n<font><input type="password" value="hunter22"></font>'.repeat(30))),
    );
    expect(findings.map(({ measured }) => measured)).to.eql([{ line: 2, column: 2, count: 30 }]);
    expect(findings[0].html).to.contain('********');
  });

  it('tells the served source from the live DOM', async () => {
    const driver = await open('<script>document.body.append(document.createElement("center"))</script>');
    expect(messages(await validateHtml(driver))).to.equal('');
    expect(messages(await validateHtml(driver, { source: 'dom' }))).to.contain('<center>');
  });

  for (const policy of ['', "connect-src 'none'"]) {
    it(`sends cookies and decodes a legacy encoding${policy && ', also when the page may not fetch'}`, async () => {
      await (await open('')).manage().addCookie({ name: 'member', value: 'yes', httpOnly: true });
      const driver = await openRoute('/members', (request, response) => {
        response.writeHead(200, {
          'content-type': 'text/html; charset=windows-1252',
          'cache-control': 'no-store',
          'content-security-policy': policy,
        });
        response.end(
          Buffer.from(wrap(request.headers.cookie?.includes('member=yes') ? '<center>Café</center>' : ''), 'latin1'),
        );
      });
      const { findings } = await validateHtml(driver).finally(() => driver.manage().deleteAllCookies());
      expect(findings[0].html).to.contain('Café');
    });
  }

  it('reports ill-formed XHTML, and passes the well-formed', async () => {
    const xhtml = (body) => (_, response) =>
      response
        .writeHead(200, { 'content-type': 'application/xhtml+xml' })
        .end(
          `<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml" lang="en"><head><title>X</title></head>\n<body>${body}</body></html>`,
        );
    expect(messages(await validateHtml(await openRoute('/ill', xhtml('<p>a<br></p>'))))).to.match(
      /^Line 3, .*not well-formed/,
    );
    expect(messages(await validateHtml(await openRoute('/well', xhtml('<p>a<br/></p><div/>'))))).to.equal('');
  });

  it('refuses an unknown validator', async () => {
    expect((await rejection(validateHtml(await sharedDriver(), { validator: 'vnu' }))).message).to.contain(
      'Did you mean "nu"?',
    );
  });
});
