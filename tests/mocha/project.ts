import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { LOOPBACK_ARGS } from '../support/browser.js';

let home;

/** A folder with the built package installed as npm would, so that Mocha finds it by name. */
function installed() {
  if (home) return home;
  home = mkdtempSync(join(tmpdir(), 'curbcut-test-'));
  process.once('exit', () => rmSync(home, { recursive: true, force: true }));
  const modules = join(home, 'node_modules');
  for (const name of ['dist', 'package.json']) cpSync(name, join(modules, 'curbcut', name), { recursive: true });
  cpSync('node_modules/mocha/', join(modules, 'mocha'), { recursive: true });
  for (const name of readdirSync('node_modules').filter(
    (entry) => !/^(?:\.|mocha$|mochawesome$|curbcut$)/.test(entry),
  )) {
    symlinkSync(resolve('node_modules', name), join(modules, name), 'junction');
  }
  cpSync('node_modules/mochawesome/', join(modules, 'mochawesome'), { recursive: true });
  return home;
}

/** A user's project with the given files. */
export function project(files = {}) {
  const folder = mkdtempSync(join(installed(), 'project-'));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries({ 'package.json': {}, ...files })) write(name, content);

  /** The promise also carries the process, and a way to wait for a line of its output. */
  function start(script, args, env) {
    const inherited = Object.entries(process.env).filter(([name]) => !/^(?:CURBCUT_|MOCHA_|NODE_OPTIONS)/.test(name));
    const child = spawn(process.execPath, [join(home, 'node_modules', script), ...args], {
      cwd: folder,
      env: { ...Object.fromEntries(inherited), CURBCUT_ARGS: JSON.stringify(LOOPBACK_ARGS), ...env },
    });
    let output = '';
    const streams = [child.stdout, child.stderr];
    for (const stream of streams) stream.on('data', (chunk) => (output += chunk));
    const ended = new Promise((done) => child.on('close', (code, signal) => done({ code, signal, output })));
    const printed = (pattern) =>
      new Promise((done, fail) => {
        const look = () => pattern.test(output) && done(pattern.exec(output));
        for (const stream of streams) stream.on('data', look);
        look();
        ended.then(() => fail(new Error(`It ended without printing ${pattern}:\n${output}`)));
      });
    return Object.assign(ended, { child, printed });
  }

  const read = (name) => readFileSync(path(name), 'utf8');
  return {
    path,
    write,
    read,
    results: (out = 'reports') => JSON.parse(read(`${out}/results.json`)),
    curbcut: (args, env = {}) => start('curbcut/dist/src/cli/main.js', args, env),
    mocha: (args, env = {}) => start('mocha/bin/mocha.js', args, env),
  };
}

/** A process that has ended but that nothing has collected yet does not count. */
export function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z/.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export async function eventually(condition) {
  for (const until = Date.now() + 10_000; !condition(); await new Promise((again) => setTimeout(again, 25))) {
    if (Date.now() > until) throw new Error(`Still false after 10 s: ${condition}`);
  }
}
