import { expect } from 'chai';
import fc from 'fast-check';
import { CurbcutError } from '../../index.js';
import { namePage, baselinePage } from '../../src/audit/page-names.js';
import { withoutCredentials } from '../../src/settings/credentials.js';
import { settings, useFlags } from '../../src/settings/settings.js';
import { readUserLines } from '../../src/settings/user-text.js';
import { scratchSettings } from './with-settings.js';

const YAML = `# Nightly
standard: wcag21aa
formats: [html, junit]
viewport: 375x667
headless: false
waivers:
  - rule: image-name
    selector: .café
    reason: Replaced in März
    expires: 2031-01-31
`;

describe('settings', () => {
  const scratch = scratchSettings();
  const from = (content, name = 'curbcut.config.yaml') => {
    useFlags({ config: scratch.write(name, content) });
    return settings();
  };

  it('ranks flags over variables over the file', () => {
    const config = scratch.write('c.yaml', 'threshold: critical\ntimeout: 1\nworkers: 2\nout: nightly');
    Object.assign(process.env, { CURBCUT_THRESHOLD: 'serious', CURBCUT_TIMEOUT: '2', CURBCUT_WORKERS: '' });
    useFlags({ config, threshold: 'moderate' });
    expect(settings()).to.include({ threshold: 'moderate', timeout: 2, workers: 2, out: scratch.path('nightly') });
  });

  it('reads lists and objects from variables', () => {
    Object.assign(process.env, {
      CURBCUT_BROWSER: 'Chrome, firefox',
      CURBCUT_FORMATS: 'CSV,sarif',
      CURBCUT_ARGS: '--lang=fr,de --user-agent=My Agent',
      CURBCUT_CAPABILITIES: '{"acceptInsecureCerts":true}',
    });
    expect(settings()).to.deep.include({
      browser: ['chrome', 'firefox'],
      formats: ['csv', 'sarif'],
      args: ['--lang=fr,de', '--user-agent=My Agent'],
      capabilities: { acceptInsecureCerts: true },
    });
  });

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  for (const [name, content] of Object.entries({
    'plain text': YAML,
    'a byte-order mark': `\ufeff${YAML}`,
    'UTF-16': utf16(`\ufeff${YAML}`),
    'big-endian UTF-16 without a mark': utf16(YAML).swap16(),
    CRLF: YAML.replaceAll('\n', '\r\n\r\n'),
    'other letter case': YAML.replace(/^\W*\w+:|junit|false|wcag21aa|image-name/gm, (word) => word.toUpperCase()),
  })) {
    it(`reads a file with ${name}`, () => {
      expect(from(content)).to.deep.include({
        standard: 'wcag21aa',
        formats: ['html', 'junit'],
        viewport: { width: 375, height: 667 },
        headless: false,
        waivers: [{ rule: 'image-name', selector: '.café', reason: 'Replaced in März', expires: '2031-01-31' }],
      });
    });
  }

  it('reads JSON with comments, tabs and a trailing comma', () => {
    const json = '// Ours\n{\n\t"baseUrl": "http://localhost/*a*/", /* why */\n\t"workers": 3,\n}';
    expect(from(json, 'c.json')).to.include({ baseUrl: 'http://localhost/*a*/', workers: 3 });
  });

  const aliases = [...'bcdefgh'].map((name, index) => `${name}: &${name} [${`*${'abcdefg'[index]},`.repeat(9)}]`);
  for (const [mistake, [content, message]] of Object.entries({
    'an unknown key': ['out: a\ntreshold: minor', /yaml:2: "treshold" is not known. Did you mean "threshold"\?/],
    'an unknown keyword': [
      'formats:\n  - html\n  - junti',
      /yaml:3: "formats\[1\]" cannot be "junti". Did you mean "junit"/,
    ],
    'a missing reason': ['\nWaivers:\n  - rule: a\n    url: /', /yaml:3: "waivers\[0\].reason" is missing/],
    'an ambiguous date': [YAML.replace('2031-01-31', '01/02/2031'), /yaml:10: .*YYYY-MM-DD/],
    'a repeated key': ['out: a\nout: b', /yaml:2: .*unique/],
    'a code page': [Buffer.from(YAML, 'latin1'), /yaml:8: .*Save it as UTF-8/],
    'a no-break space': ['out:\u00a0a\nworkers: 2', /yaml:1: .*no-break space/],
    'a newer version': ['formatVersion: 2\nfuture: 1', /formatVersion 2.*Upgrade/],
    'a merge conflict': ['out: a\n<<<<<<< HEAD\n', /yaml:2: .*merge conflict/],
    'a shard past the total': ['shard: 4/3', /such as 2\/3/],
    'an alias bomb': [['a: &a [1]', ...aliases].join('\n'), /aliases expand past the limit/],
    'a file past the limit': [Buffer.alloc(21 * 1024 * 1024, ' '), /larger than the limit of 20 MB/],
  })) {
    it(`names ${mistake}`, () => expect(() => from(content)).to.throw(CurbcutError, message));
  }

  it('names the variable or flag at fault', () => {
    process.env.CURBCUT_CHECKS = 'fial';
    expect(settings).to.throw(/^CURBCUT_CHECKS cannot be "fial". Did you mean "fail"\?/);
    delete process.env.CURBCUT_CHECKS;
    useFlags({ workers: 'two' });
    expect(settings).to.throw('--workers must be a number.');
  });

  it('meets any damaged file with settings or a clear error', () => {
    const damage = fc.tuple(
      fc.nat(YAML.length),
      fc.nat(9),
      fc.string({ unit: fc.constantFrom(...'{}[]:-&*!|>"\'#\n\t a1') }),
    );
    const check = ([at, cut, text]) => {
      try {
        expect(from(YAML.slice(0, at) + text + YAML.slice(at + cut)).formats).to.be.an('array');
      } catch (error) {
        expect(error).to.be.instanceOf(CurbcutError);
      }
    };
    fc.assert(fc.property(damage, check), { seed: 1, numRuns: 200 });
  });

  it('reads a list file without its comments, and keeps fragments', () => {
    const path = scratch.write('pages.txt', '\ufeff# Pages\r\n\r\n /a#/route  # the app\r\n');
    expect(readUserLines(path, 'list')).to.deep.equal([{ text: '/a#/route', line: 3 }]);
  });

  it('keeps the credentials of a Grid out of text', () => {
    useFlags({ grid: 'https://me:p%40ss-7Qx@localhost/wd', capabilities: { 'x:options': { accessKey: 'k3y-9Zt' } } });
    settings();
    expect(withoutCredentials('https://me:p%40ss-7Qx@localhost/wd p@ss-7Qx k3y-9Zt')).to.equal(
      'https://localhost/wd *** ***',
    );
  });
});

describe('page names', () => {
  for (const [address, name] of Object.entries({
    'https://u:p@shop.test:8443/cart?b=1&a=2&utm_source=x#top': '/cart?a=2&b=1',
    'http://localhost/#/orders': '/#/orders',
    'http://localhost/caf%C3%A9;jsessionid=12': '/café',
    'http://localhost/orders/1234567/items/2': '/orders/:id/items/2',
    'http://localhost/?u=123e4567-e89b-12d3-a456-426614174000': '/?u=:id',
  })) {
    it(`${address} is ${name}`, () => expect(baselinePage(namePage(address).page)).to.equal(name));
  }
});
