// Hands saved sign-ins from worker to worker, and restores one before each test of the suite that asked for it.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Suite, Test } from 'mocha';
import type { WebDriver } from 'selenium-webdriver';
import { testRunner } from '../audit/test-runner.js';
import { unwatched } from '../browser/unwatched.js';
import { hasRunOut } from '../session/expiry.js';
import { type SignIn, signInOf, switchSignIn } from '../session/sign-in.js';
import { withLock } from '../report/lock.js';
import { shortHash } from '../settings/hash.js';
import { processWide } from '../settings/process-wide.js';
import { writeWhole } from '../settings/write-whole.js';
import { runningNow } from './running.js';

/** The key of this run's files. It is never written down, so what a killed run leaves behind cannot be read. */
const RUN_KEY = 'CURBCUT_WORKER_KEY';
const FORMAT_VERSION = 1;
const CIPHER = 'aes-256-gcm';

const folderOf = (key: string): string => join(tmpdir(), `curbcut-sign-ins-${shortHash(key)}`);

/** In Mocha's main process, before it starts its workers. Gives what ends the sharing. */
export function shareSignIns(): () => void {
  const key = (process.env[RUN_KEY] = randomBytes(32).toString('hex'));
  const remove = (): void => rmSync(folderOf(key), { recursive: true, force: true });
  process.on('exit', remove);
  return () => {
    remove();
    process.off('exit', remove);
    delete process.env[RUN_KEY];
  };
}

function seal(signIn: SignIn, key: Buffer): string {
  const nonce = randomBytes(12);
  const cipher = createCipheriv(CIPHER, key, nonce);
  const sealed = Buffer.concat([cipher.update(JSON.stringify(signIn)), cipher.final()]);
  const parts = [nonce, cipher.getAuthTag(), sealed].map((part) => part.toString('base64'));
  return JSON.stringify({ formatVersion: FORMAT_VERSION, parts });
}

function unseal(text: string, key: Buffer): SignIn {
  const [nonce, tag, sealed] = (JSON.parse(text) as { parts: string[] }).parts.map((part) =>
    Buffer.from(part, 'base64'),
  );
  const decipher = createDecipheriv(CIPHER, key, nonce!).setAuthTag(tag!);
  return JSON.parse(Buffer.concat([decipher.update(sealed!), decipher.final()]).toString()) as SignIn;
}

testRunner.shareSignIn = async (name, make, stale) => {
  const key = process.env[RUN_KEY];
  if (!key || !process.env.MOCHA_WORKER_ID) return make();
  mkdirSync(folderOf(key), { recursive: true, mode: 0o700 });
  const file = join(folderOf(key), shortHash(name));
  return withLock(file, async () => {
    const shared = existsSync(file) && unseal(readFileSync(file, 'utf8'), Buffer.from(key, 'hex'));
    if (shared && shared.savedAt !== stale?.savedAt && !hasRunOut(shared)) return shared;
    const signIn = await make();
    await writeWhole(file, seal(signIn, Buffer.from(key, 'hex')));
    return signIn;
  });
};

const kept = processWide('kept-sign-ins', () => new WeakMap<Suite, SignIn>());

testRunner.keepSignIn = (driver, signIn) => {
  const hook = runningNow();
  const isBefore = hook?.parent && (Reflect.get(hook.parent, '_beforeAll') as unknown[]).includes(hook);
  // Only the hooks' own browser is cleaned between tests.
  if (isBefore && driver === hook.ctx?.driver) kept.set(hook.parent!, signIn);
};

/** The nearest suite around the test decides who is signed in. */
export async function restoreSignInFor(test: Test, driver: WebDriver): Promise<void> {
  let suite = test.parent;
  while (suite && !kept.has(suite)) suite = suite.parent;
  const signIn = suite && kept.get(suite);
  if (signIn && (signIn !== signInOf(driver) || hasRunOut(signIn))) await unwatched(() => switchSignIn(driver, signIn));
}
