import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { ensureDependencies, isInstalled } from '../../scripts/setup/dependencies.mjs';

describe('set-up', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'curbcut-setup-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('installs again only when node_modules differs from the lock file', () => {
    const write = (path, packages) => writeFileSync(join(folder, path), JSON.stringify({ packages }));
    write('package-lock.json', {
      '': {},
      'node_modules/a': { version: '2' },
      'node_modules/mac': { version: '1', optional: true },
    });
    expect(isInstalled(folder)).to.equal(false);
    mkdirSync(join(folder, 'node_modules'));
    write('node_modules/.package-lock.json', { 'node_modules/a': { version: '1' } });
    expect(isInstalled(folder)).to.equal(false);
    write('node_modules/.package-lock.json', { 'node_modules/a': { version: '2' } });
    expect(isInstalled(folder)).to.equal(true);
  });

  it('never empties a node_modules that is a link', () => {
    mkdirSync(join(folder, 'shared'));
    writeFileSync(join(folder, 'shared', 'kept'), 'yes');
    symlinkSync(join(folder, 'shared'), join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{}');
    writeFileSync(join(folder, 'package-lock.json'), '{ "lockfileVersion": 3, "packages": { "": {} } }');
    ensureDependencies(folder);
    expect(readFileSync(join(folder, 'shared', 'kept'), 'utf8')).to.equal('yes');
  });

  // Elsewhere Chrome is found outside PATH, and apt-get means nothing.
  if (process.platform !== 'linux') return;

  /** On a machine with no browser, no download, and an apt-get that only pretends. */
  function ensureBrowserAs(uid) {
    const apt = `#!/bin/sh\necho "$@" >> "${folder}/apt.log"\n[ "$1" != install ] || for name in chromium chromedriver; do /bin/cp "$0" "${folder}/$name"; done`;
    writeFileSync(join(folder, 'apt-get'), apt, { mode: 0o755 });
    const script = `process.getuid = () => ${uid}; await (await import('./scripts/setup/browser.mjs')).ensureBrowser();`;
    const env = { PATH: folder, SE_MANAGER_PATH: join(folder, 'none') };
    return spawnSync(process.execPath, ['--input-type=module', '-e', script], { env, encoding: 'utf8' });
  }

  it("installs Debian's browser as root", () => {
    expect(ensureBrowserAs(0).status).to.equal(0);
    expect(readFileSync(join(folder, 'apt.log'), 'utf8')).to.match(/^install .*chromium chromium-driver/m);
  });

  it('prints the command to anyone else', () => {
    const { status, stderr } = ensureBrowserAs(1000);
    expect(stderr).to.include('sudo apt-get install -y chromium chromium-driver');
    expect(status).to.equal(2);
  });
});
