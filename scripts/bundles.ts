// Bundles the in-page code. The core is a bundle of its own, which a document gets once and the others build on.
import { readdirSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { DEFAULT_ENGINE_RULES } from '../src/audit/engines.js';
import { bundleEngine, bundleModule, bundleScript, inlineData, keyed, ruleFiles } from '../src/browser/bundler.js';
import { ENGINE_RULES } from '../src/engine/rules/index.js';

const CORE = /^src\/engine\/(?:bridge|natives|(?:dom|aria|layers|recorder|acting)\/(?!session\.).+)\.ts$/;
/** In bytes. Below this a bundle stays whole, so that a small question does not bring the core with it. */
const SMALL = 9000;
/** These run before the page's own scripts, in every document. */
const RUNS_ALONE = /^early/;

const sources = (): string[] =>
  readdirSync('src', { recursive: true, encoding: 'utf8' }).map((file) => `src/${file.replaceAll('\\', '/')}`);

/** The core's files, with all that they import, and the names that each exports. */
async function coreExports(): Promise<Map<string, string[]>> {
  const options = { write: false, metafile: true, format: 'esm', outdir: '.', outbase: '.' } as const;
  const entryPoints = sources().filter((file) => CORE.test(file));
  const { inputs } = (await build({ ...options, entryPoints, bundle: true, plugins: [inlineData] })).metafile;
  const { outputs } = (await build({ ...options, entryPoints: Object.keys(inputs) })).metafile;
  return new Map(Object.values(outputs).map(({ entryPoint, exports }) => [resolve(entryPoint!), exports]));
}

async function bundleCore(): Promise<{ script: string; key: string; plugin: Plugin }> {
  const modules = await coreExports();
  const all = [...modules].flatMap(([path, names]) => names.map((name) => ({ path, name })));
  const imports = all.map(({ path, name }, at) => `import { ${name} as value${at} } from ${JSON.stringify(path)};`);
  const values = `{ value: [${all.map((_, at) => `value${at}`)}], configurable: true }`;
  const { script, key } = await keyed((placeholder) =>
    bundleScript(`${imports.join('')} Object.defineProperty(window, Symbol.for('${placeholder}'), ${values});`),
  );
  const borrowed = (from: string): string[] =>
    all.flatMap(({ path, name }, at) => (path === from ? `export const ${name} = /* @__PURE__ */ take(${at});` : []));
  const plugin: Plugin = {
    name: 'borrow-from-core',
    setup(bundler) {
      bundler.onResolve({ filter: /^core$/ }, () => ({ path: 'core', namespace: 'core' }));
      bundler.onLoad({ filter: /./, namespace: 'core' }, () => ({
        contents: `export const take = (at) => window[Symbol.for('${key}')][at];`,
      }));
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
        modules.has(path) ? { contents: `import { take } from 'core';${borrowed(path).join('')}` } : undefined,
      );
    },
  };
  return { script: `//${key}\n${script}`, key, plugin };
}

/** By name. Each file in `src/engine/entries/`, and each `NAME.entry.ts` of a check, is one bundle. */
export async function pageBundles(): Promise<[name: string, script: string][]> {
  const core = await bundleCore();
  const entry = async (file: string): Promise<[string, string]> => {
    const name = basename(file).replace(/(?:\.entry)?\.ts$/, '');
    const imports = `import * as entry from ${JSON.stringify(resolve(file))};`;
    const whole = await bundleModule(imports, 'entry');
    return [name, whole.length < SMALL || RUNS_ALONE.test(name) ? whole : await bundleModule(imports, 'entry', core)];
  };
  return [
    ['core', core.script],
    ['engine-default', await bundleEngine(ruleFiles(DEFAULT_ENGINE_RULES), core)],
    ['engine-full', await bundleEngine(ruleFiles(ENGINE_RULES), core)],
    ...(await Promise.all(
      sources()
        .filter((file) => /^src\/engine\/entries\/.|\.entry\.ts$/.test(file))
        .map(entry),
    )),
  ];
}
