import { expect } from 'chai';
import fc from 'fast-check';
import { namePage } from '../../src/audit/page-names.js';
import { keepSecret, redact, redactDeep } from '../../src/settings/secrets.js';

describe('masking', () => {
  it('finds a secret however an address or markup spells it', () => {
    const signs = fc.array(fc.constantFrom(...'@!$&\'"<>()*+,/:;=?[]\\~ é€😀a7'), { minLength: 1, maxLength: 8 });
    const inQuery = (secret) => `http://site/next?q=${encodeURIComponent(secret)}`;
    const spellings = [
      String,
      encodeURI,
      encodeURIComponent,
      (secret) => encodeURIComponent(encodeURIComponent(secret)),
      (secret) => String(new URLSearchParams({ q: secret })),
      (secret) => new URL(inQuery(secret)).href,
      (secret) => namePage(inQuery(secret)).page,
      (secret) => secret.replaceAll('&', '&amp;').replaceAll('"', '&quot;').replaceAll('<', '&lt;'),
      JSON.stringify,
    ];
    fc.assert(
      fc.property(signs, (middle) => {
        const secret = `Oolong${middle.join('')}77zq`;
        keepSecret(secret);
        for (const spell of spellings) expect(redact(spell(secret))).not.to.match(/Oolong|77zq/);
      }),
      { seed: 22, numRuns: 30 },
    );
  });

  it('finds one that a snippet has cut short', () => {
    keepSecret('Darjeeling-1889!');
    expect(redact('<a href="/next?x=Darjeeling-18…">')).to.equal('<a href="/next?x=***…">');
  });

  it('masks a password that is a word in text, and in an address only as a password', () => {
    keepSecret('verger');
    const given = { page: '/verger/?user=verger&password=verger', target: ['#verger'], html: '<p>Use verger.</p>' };
    expect(redactDeep(given)).to.eql({ ...given, page: '/verger/?user=verger&password=***', html: '<p>Use ***.</p>' });
  });
});
