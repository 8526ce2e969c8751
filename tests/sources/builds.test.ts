// Real builds of small applications, where each file and line must be exact.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';
import { expect } from 'chai';
import { build as esbuild } from 'esbuild';
import { compile } from 'sass';
import { build, createServer } from 'vite';
import { audit } from '../../index.js';
import { serve, sharedDriver, sharedServers } from '../support/browser.js';

const FIXTURES = 'tests/fixtures/sources';
const RULES = ['text-contrast', 'button-name', 'image-name'];

/** The one line of a fixture that has this text. */
function at(name, text) {
  const file = `${FIXTURES}/${name}`;
  const lines = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, index) => (line.includes(text) ? index + 1 : []));
  expect(lines, `${text} in ${name}`).to.have.length(1);
  return { file, line: lines[0] };
}

async function sourcesAt(url, ready = '.close') {
  const driver = await sharedDriver();
  await driver.get(url);
  await driver.wait(async () => (await driver.findElements({ css: ready })).length > 0, 50_000);
  const { findings } = await audit(driver, { rules: RULES });
  return (name) => findings.find(({ html }) => new RegExp(`class="[^"]*\\b${name}\\b`).test(html))?.source;
}

function expectMarkup(sourceOf, folder, extension) {
  expect(sourceOf('close')).to.deep.equal({ ...at(`${folder}/Card.${extension}`, '"close"'), component: 'Card' });
  // It is shown by Card, and written by Basket.
  expect(sourceOf('photo')).to.deep.equal({ ...at(`${folder}/Basket.${extension}`, '"photo"'), component: 'Basket' });
}

function expectStyles(sourceOf) {
  const blue = { ...at('shared/_tokens.scss', '--blue:'), property: '--blue' };
  expect(sourceOf('hint')).to.include({
    ...at('shared/theme.scss', 'tokens.$muted'),
    property: 'color',
    selector: '.card p.hint',
  });
  expect(sourceOf('more')).to.include(blue);
  expect(sourceOf('buy')).to.include({ ...blue, side: 'background' });
  expect(sourceOf('buy').other).to.include(at('shared/theme.scss', '#fff'));
}

const REACT_19 = { react: 'react-19', 'react-dom': 'react-dom-19' };
const APPS = [
  { name: 'React 18', folder: 'react', extension: 'jsx', config: () => ({}) },
  { name: 'React 19', folder: 'react', extension: 'jsx', config: () => ({ resolve: { alias: REACT_19 } }) },
  { name: 'Vue', folder: 'vue', extension: 'vue', config: () => ({ plugins: [vue()] }) },
  {
    name: 'Svelte',
    folder: 'svelte',
    extension: 'svelte',
    config: () => ({ plugins: [svelte({ configFile: false, onwarn() {} })] }),
  },
];

describe('sources in real builds', () => {
  const { NODE_ENV } = process.env;
  let scratch;
  let builds = 0;
  before(() => (scratch = mkdtempSync(join(tmpdir(), 'curbcut-builds-'))));
  after(() => {
    rmSync(scratch, { recursive: true });
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  });

  const viteConfig = ({ folder, config }, mode) => {
    process.env.NODE_ENV = mode;
    return {
      root: resolve(FIXTURES, folder),
      cacheDir: join(scratch, `cache-${++builds}/node_modules/.vite`),
      configFile: false,
      logLevel: 'error',
      ...config(),
    };
  };

  for (const app of APPS) {
    it(`names the component and the Sass line of ${app.name} under Vite's development server`, async () => {
      const server = await createServer({
        ...viteConfig(app, 'development'),
        css: { devSourcemap: true },
        server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
      });
      try {
        const sourceOf = await sourcesAt((await server.listen()).resolvedUrls.local[0]);
        expectMarkup(sourceOf, app.folder, app.extension);
        expectStyles(sourceOf);
      } finally {
        await server.close();
      }
    });
  }

  async function built(app, sourcemap) {
    const outDir = join(scratch, `out-${++builds}`);
    await build({ ...viteConfig(app, 'production'), base: './', build: { outDir, sourcemap } });
    return sourcesAt(`${(await sharedServers())[0].folder(`/build-${builds}/`, outDir)}index.html`);
  }

  for (const app of APPS.slice(0, 3)) {
    it(`names the component of ${app.name} in a production build with source maps`, async () =>
      expectMarkup(await built(app, true), app.folder, app.extension));
  }

  it('names no component in a production build without them', async () => {
    const sourceOf = await built(APPS[0], false);
    expect([sourceOf('close'), sourceOf('photo')]).to.deep.equal([undefined, undefined]);
  });

  async function bundled(entry, options) {
    const sass = {
      name: 'sass',
      setup: (bundler) =>
        bundler.onLoad({ filter: /\.scss$/ }, ({ path }) => {
          const { css, sourceMap } = compile(path, {
            sourceMap: true,
            sourceMapIncludeSources: true,
            url: pathToFileURL(path),
          });
          return {
            loader: 'css',
            contents: `${css}\n/*# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(sourceMap))} */`,
          };
        }),
    };
    const { outputFiles } = await esbuild({
      entryPoints: { app: `${FIXTURES}/react/${entry}` },
      outdir: '.',
      bundle: true,
      write: false,
      sourcemap: true,
      jsx: 'automatic',
      plugins: [sass],
      ...options,
    });
    const [server] = await sharedServers();
    const base = `/build-${++builds}`;
    for (const { path, text } of outputFiles) server.route(`${base}/${path.split(/[\\/]/).at(-1)}`, text);
    return serve(
      `<link rel="stylesheet" href="${base}/app.css"><main id="app"></main><script src="${base}/app.js"></script>`,
    );
  }

  it('follows a minified style sheet through its map, from esbuild and Sass', async () => {
    const sourceOf = await sourcesAt(await bundled('main.jsx', { minify: true }));
    expectStyles(sourceOf);
    expectMarkup(sourceOf, 'react', 'jsx');
  });

  for (const [name, options] of [
    ['React 18', { jsxDev: true }],
    ['React 19', { jsxDev: true, alias: REACT_19 }],
    ['a production build', { minify: true }],
  ]) {
    it(`says that a fault is in a dependency, with the line that uses it, in ${name}`, async () => {
      const sourceOf = await sourcesAt(await bundled('library.jsx', options), '.library');
      expect(sourceOf('library')).to.include({ ...at('react/library.jsx', '"library"'), dependency: '@mui/material' });
    });
  }
});
