import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import type { EngineRule } from '../engine/rules/index.js';

// `.ts` when run from source, `.js` when run from the built package.
const EXTENSION = extname(import.meta.url);

export const enginePath = (name: string): string =>
  fileURLToPath(new URL(`../engine/${name}${EXTENSION}`, import.meta.url));

/** Replaces a `.data` module by the values that it exports, leaving its libraries behind in Node. */
export const inlineData: Plugin = {
  name: 'inline-data',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]engine[\\/].*\.data\.[jt]s$/ }, async ({ path }) => {
      const values = Object.entries((await import(pathToFileURL(path).href)) as object);
      return { contents: values.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join('\n') };
    });
  },
};

/** Bundles in-page code into one script. `source` is the entry module's text. */
export async function bundleScript(source: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    legalComments: 'none',
    logLevel: 'silent',
    inject: [enginePath('natives')],
    alias: { 'curbcut/rule': enginePath('index') },
    plugins: [inlineData],
    ...options,
    write: false,
  });
  return outputFiles[0]!.text;
}

const KEY_PLACEHOLDER = 'curbcut.pending';

/** Gives a script the key under which it installs itself: its own hash, so that versions never mix. */
export async function keyed(bundle: (key: string) => Promise<string>): Promise<{ script: string; key: string }> {
  const script = await bundle(KEY_PLACEHOLDER);
  const key = `curbcut.${createHash('sha256').update(script).digest('hex').slice(0, 12)}`;
  return { key, script: script.replace(KEY_PLACEHOLDER, key) };
}

interface Core {
  key: string;
  /** Points imports of the core's files at the copy in the page. */
  plugin: Plugin;
}

/** The first line has the script's key, and then that of the core if it builds on one. */
export async function bundleModule(imports: string, functions: string, core?: Core): Promise<string> {
  const { script, key } = await keyed((placeholder) =>
    bundleScript(
      `import { install } from ${JSON.stringify(enginePath('bridge'))};${imports} install('${placeholder}', ${functions});`,
      core && { plugins: [core.plugin, inlineData] },
    ),
  );
  return `//${core ? `${key} ${core.key}` : key}\n${script}`;
}

export interface RuleFile {
  id: string;
  path: string;
}

export const ruleFiles = (rules: readonly EngineRule[]): RuleFile[] =>
  rules.map(({ meta, family }) => ({ id: meta.id, path: enginePath(`rules/${family}/${meta.id}`) }));

/** Importing `check` alone leaves each rule's help text out of the page. */
function importChecks(rules: readonly RuleFile[]): { imports: string; checks: string } {
  return {
    imports: rules.map(({ path }, index) => `import { check as check${index} } from ${JSON.stringify(path)};`).join(''),
    checks: `{${rules.map(({ id }, index) => `${JSON.stringify(id)}: check${index}`).join()}}`,
  };
}

export function bundleEngine(rules: readonly RuleFile[], core?: Core): Promise<string> {
  const { imports, checks } = importChecks(rules);
  return bundleModule(
    `import { createEngine } from ${JSON.stringify(enginePath('run'))};${imports}`,
    `createEngine(${checks})`,
    core,
  );
}

/** `curbcut/overlay`: a script that starts by itself. */
export function bundleOverlay(rules: readonly RuleFile[]): Promise<string> {
  const { imports, checks } = importChecks(rules);
  return bundleScript(
    `import { watchPage } from ${JSON.stringify(enginePath('overlay/watch'))};${imports} watchPage(${checks});`,
    {
      // A development build may import it on the server too.
      banner: { js: "if (typeof document !== 'undefined')" },
    },
  );
}
