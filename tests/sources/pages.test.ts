import { expect } from 'chai';
import { audit } from '../../index.js';
import { open, serve, sharedDriver, sharedServers, TEST_BROWSER } from '../support/browser.js';

let sheets = 0;
async function sheet(css, otherOrigin = false) {
  const name = `sheet-${++sheets}.css`;
  const url = (await sharedServers())[Number(otherOrigin)].route(`/${name}`, css);
  return { name, link: `<link rel="stylesheet" href="${url}">` };
}

const findingsOf = async (body, rules, options) => (await audit(await open(body), { rules, ...options })).findings;

/** The line of the sheet that the one contrast failure is traced to. */
async function lineOfGrey(lines, body = '<p id="a" class="b">Text</p>') {
  const { link, name } = await sheet(lines.join('\n'));
  const [{ source }] = await findingsOf(link + body, ['text-contrast']);
  expect(source).to.include({ file: name, served: true });
  return lines[source.line - 1];
}

const withMap = (map) => `p { color: #aaa }\n/*# sourceMappingURL=${map} */`;
const inline = (map) =>
  `data:application/json;base64,${btoa(JSON.stringify({ version: 3, names: [], mappings: 'AAAA', ...map }))}`;

describe('the source of a finding', () => {
  describe('is the declaration that wins', () => {
    const CASES = {
      'by specificity': ['#a { color: #aaa } /* it */', 'p.b, :where(#a#a) { color: #aaa }'],
      'by order, among rules that read the same': [
        'p { color: #aaa }',
        'p:unknown { color: red }',
        'P { color: #aaa } /* it */',
        'p { margin: 0 }',
      ],
      'by importance': ['p { color: #aaa !important } /* it */', '#a { color: #aaa }'],
      'by layer': ['@layer x, y;', '@layer y { p { color: #aaa } } /* it */', '@layer x { #a { color: #aaa } }'],
      'under a media query that holds': [
        '@media (min-width: 1px) { p { color: #aaa } } /* it */',
        '@media print { p { color: #aaa } }',
      ],
      'past a container query that does not hold': [
        'p { color: #aaa } /* it */',
        '@container (width < 0px) { p { color: #111 } }',
      ],
      'when it is nested': ['body {', '  & > p { color: #aaa } /* it */', '}', 'p { color: #aaa }'],
      'when it is inherited': ['html { color: #111 }', 'body { color: #aaa } /* it */', 'p { color: inherit }'],
      'through the custom property that holds the colour': [
        ':root { --alpha: 1; --rgb: 0, 0, 0 }',
        'body { --rgb: 170, 170, 170 } /* it */',
        'p { color: rgba(var(--rgb), var(--alpha)) }',
      ],
      'or the opacity that fades the text': ['p { color: #000 }', 'body { opacity: 0.3 } /* it */'],
    };
    for (const [title, lines] of Object.entries(CASES))
      it(title, async () => expect(await lineOfGrey(lines)).to.include('/* it */'));

    // WebKit does not tell a placeholder's colour, so there is no finding.
    if (TEST_BROWSER !== 'webkit')
      it('for a placeholder', async () => {
        const lines = ['input { color: #bbb }', 'input::placeholder { color: #bbb; opacity: 1 } /* it */'];
        expect(await lineOfGrey(lines, '<input aria-label="Name" placeholder="Your name">')).to.include('/* it */');
      });

    it('for a removed outline and a small target', async () => {
      const { link } = await sheet(
        'a { outline-color: red }\na:focus { outline: 0 }\nbutton {\n  padding: 0; border: 0;\n  width: 12px;\n}',
      );
      const body = `${link}<p><a href="#x">Link</a></p><div><button>a</button><button>b</button></div>`;
      const findings = await findingsOf(body, ['focus-visible', 'target-size'], { interactive: true });
      const sourceOf = (wanted) => findings.find(({ rule }) => rule === wanted).source;
      expect(sourceOf('focus-visible')).to.include({ line: 2, property: 'outline', selector: 'a:focus' });
      expect(sourceOf('target-size')).to.include({ line: 5, property: 'width' });
    });
  });

  it('is the line of the served HTML for markup, a style element and a style attribute, also in a frame', async () => {
    const frame = await serve('\n\n<img src="data:,">');
    const lines = [
      '<style>',
      '.a { color: #aaa }',
      '</style><p class="a">One</p>',
      '<button></button>',
      '<button></button>',
      '<p style="color: #bbb">Two</p>',
      `<iframe title="Frame" src="${frame}"></iframe>`,
    ];
    const findings = await findingsOf(lines.join('\n'), ['text-contrast', 'button-name', 'image-name']);
    expect(findings.map(({ rule, source }) => `${rule} ${source?.line}`)).to.have.members([
      'text-contrast 2',
      'button-name 4',
      'button-name 5',
      'text-contrast 6',
      'image-name 3',
    ]);
    expect(findings.find(({ rule }) => rule === 'button-name').speech).to.equal('button');
    expect(frame).to.include(findings.find(({ rule }) => rule === 'image-name').source.file);
  });

  it('is the script of a custom element, or the one that makes the element', async () => {
    const script = (await sharedServers())[0].route(
      '/widgets.js',
      [
        "customElements.define('x-tile', class extends HTMLElement {",
        '  connectedCallback() {',
        "    this.attachShadow({ mode: 'open' }).innerHTML = '<button></button>';",
        '  }',
        '});',
        `document.body.insertAdjacentHTML('beforeend', '<img class="picker-icon" src="data:,">');`,
      ].join('\n'),
    );
    const findings = await findingsOf(`<x-tile></x-tile><script src="${script}"></script>`, [
      'button-name',
      'image-name',
    ]);
    expect(findings.map(({ source }) => source)).to.have.deep.members([
      { file: 'widgets.js', line: 3, component: 'x-tile', served: true },
      { file: 'widgets.js', line: 6, component: 'picker', served: true },
    ]);
  });

  it('is left out where it would be a guess', async () => {
    const { link } = await sheet('p.far { color: #aaa }', true);
    const body = `<style>p { color: #000 }</style>${link}<p class="far">Text</p><button></button><script>document.body.prepend(document.createElement('button'))</script>`;
    const findings = await findingsOf(body, ['text-contrast', 'button-name']);
    expect(findings.map(({ source }) => source)).to.deep.equal([undefined, undefined, undefined]);
  });

  it('never leads out of the project, and a broken map costs nothing else', async () => {
    const sourceWith = async (map) =>
      (await findingsOf(`${(await sheet(withMap(map))).link}<p>Text</p>`, ['text-contrast']))[0].source;
    for (const path of [
      '../../../outside/secret.css',
      '/outside/secret.css',
      'file:///outside/secret.css',
      'C:\\outside\\secret.css',
    ])
      expect(await sourceWith(inline({ sources: [path] })), path).to.equal(undefined);
    for (const map of [
      'data:application/json,{',
      '/missing.map',
      inline({ sources: ['old.scss'], sourcesContent: ['a { margin: 0 }'] }),
    ])
      expect(await sourceWith(map)).to.include({ line: 1, served: true });
  });

  it('fetches a map once, from the site alone, and does not ask again for a page with a query', async () => {
    const [site, other] = await sharedServers();
    const asked = [];
    const counted = (name, body, headers) => (_, response) => (
      asked.push(name),
      response.writeHead(200, headers).end(body)
    );
    const map = JSON.stringify({ version: 3, sources: ['src/a.scss'], names: [], mappings: 'AAIA' });
    const own = await sheet(withMap(site.route('/own.map', counted('own map', map))));
    const far = await sheet(withMap(other.route('/far.map', counted('far map', map))).replace('p {', 'div {'));
    const html = (text) =>
      `<!doctype html><title>Page</title>${own.link}${far.link}<p>${text}</p><div>${text}</div><button></button>`;
    const driver = await sharedDriver();
    for (const name of ['first', 'second']) {
      const headers = { 'content-type': 'text/html', 'cache-control': 'no-store' };
      await driver.get(`${site.route(`/${name}`, counted(name, html(name), headers))}?token=1`);
      const { findings } = await audit(driver, { rules: ['text-contrast', 'button-name'] });
      expect(findings.find(({ html }) => html.startsWith('<p')).source).to.include({ file: 'src/a.scss', line: 5 });
    }
    expect(asked).to.deep.equal(['first', 'own map', 'second']);
  });
});

describe('the selector of a finding', () => {
  it('is what a developer can search for, before any position', async () => {
    const body = `<div><div><img id="a1b2c3" data-testid="hero"><img id="logo"><img class="css-1x2y3z avatar is-active"><input name="email">
      <div role="tab" aria-label="Reviews" aria-selected="maybe"></div></div></div><ul class="items"><li class="item"><img><li class="item"><img></ul>`;
    const findings = await findingsOf(body, ['image-name', 'field-name', 'aria-attribute-value']);
    expect(findings.map(({ target }) => target.join())).to.have.members([
      '[data-testid="hero"]',
      '#logo',
      'img.avatar',
      'input[name="email"]',
      '[role="tab"][aria-label="Reviews"]',
      'ul.items > li.item:nth-of-type(1) > img',
      'ul.items > li.item:nth-of-type(2) > img',
    ]);
  });
});
