// Compiles the package into dist/ and bundles the in-page code. `--bundles` skips the compiler.
import { spawnSync } from 'node:child_process';
import { chmodSync, copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { DEFAULT_ENGINE_RULES } from '../src/audit/engines.js';
import { bundleOverlay, bundleScript, ruleFiles } from '../src/browser/bundler.js';
import { pageBundles } from './bundles.js';
import { writeCommonJsTypes } from './commonjs-types.js';

function compile(): void {
  rmSync('dist', { recursive: true, force: true });
  const compiler = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const { status } = spawnSync(process.execPath, [compiler, '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  writeCommonJsTypes();
  copyFileSync('src/launch/orca/host.py', 'dist/src/launch/orca/host.py');
  if (existsSync('dist/src/cli/main.js')) chmodSync('dist/src/cli/main.js', 0o755);
}

if (!process.argv.includes('--bundles')) compile();

const bundles: [string, string][] = [
  ...(await pageBundles()).map(([name, script]): [string, string] => [`bundles/${name}`, script]),
  ['bundles/report', await bundleScript("import '../report/client/main.js';", { inject: [] })],
  ['overlay', await bundleOverlay(ruleFiles(DEFAULT_ENGINE_RULES))],
];
mkdirSync('dist/bundles', { recursive: true });
for (const [name, script] of bundles) writeFileSync(`dist/${name}.js`, script);
buildSync({
  entryPoints: ['src/report/client/styles/index.css'],
  outfile: 'dist/bundles/report.css',
  bundle: true,
  minify: true,
});
