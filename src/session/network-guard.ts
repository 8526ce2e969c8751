// Refuses, at the network, each write that no guarded document knows as its own: from workers, new frames, and
// whatever way of writing the guard in the page has never heard of.
import type { WebDriver } from 'selenium-webdriver';
import { pause } from '../browser/time.js';
import type { NetworkQuestions } from '../engine/acting/guard.js';
import { mayWrite } from '../model/addresses.js';
import { perSession, Session } from './session.js';
import { type Paused, type Tap, tapByBidi, tapByDevTools } from './taps.js';

/** A worker that was asked just before the end gets this long to send its request. */
const WORKER_WAIT = 300;

export interface NetworkGuard {
  /** Gives what it has refused. */
  lower(): Promise<string[]>;
}

/** What workers have sent when nothing of ours had asked them, without the numbers that change from beat to beat. */
const heartbeats = perSession(() => new Set<string>());

function ask<Name extends keyof NetworkQuestions>(
  tap: Tap,
  name: Name,
  ...args: Parameters<NetworkQuestions[Name]>
): Promise<unknown[]> {
  return tap.inEachDocument(`window[Symbol.for('curbcut.guard')]?.${name}(...${JSON.stringify(args)})`);
}

/** Nothing where there is no socket, or the browser does not allow it. The documents' guard is then the only one. */
export async function guardNetwork(driver: WebDriver): Promise<NetworkGuard | undefined> {
  const channel = await Session.of(driver).channel();
  if (!channel) return undefined;
  const blocked = new Set<string>();
  const deciding = new Set<Promise<unknown>>();

  async function isOwn(tap: Tap, { method, url, isByScript, mayBeWorkers }: Paused): Promise<boolean> {
    const answers = await ask(tap, 'whose', `${method} ${url}`);
    if (answers.includes('own')) return true;
    if (!isByScript) return false;
    const beat = `${method} ${url.replace(/\d+/g, '0')}`;
    if (answers.includes('unknown') && !answers.includes('asked') && (await mayBeWorkers()))
      heartbeats(driver).add(beat);
    return heartbeats(driver).has(beat);
  }

  async function decide(tap: Tap, paused: Paused): Promise<boolean> {
    const { method, url, isRedirect, isByScript } = paused;
    // A write that is redirected has been let out already.
    if (!mayWrite(method, url) || (isRedirect && method !== 'GET') || (await isOwn(tap, paused))) return false;
    // A query may hold a token.
    const what = `${method} ${url.replace(/\?.*/, '')}`;
    blocked.add(what);
    await Promise.all([paused.refuse(), ask(tap, 'stopped', what, isByScript)]);
    return true;
  }

  const start = channel.protocol === 'bidi' ? tapByBidi : tapByDevTools;
  const tap = await start(channel, await driver.getWindowHandle(), (tapped, paused) => {
    const decision = decide(tapped, paused).finally(() => deciding.delete(decision));
    deciding.add(decision);
    return decision;
  }).catch(() => undefined);
  return (
    tap && {
      async lower() {
        if ((await tap.hasWorkers()) && (await ask(tap, 'whose', '')).includes('asked')) await pause(WORKER_WAIT);
        // A request that is still paused would go out when the tap is closed.
        await Promise.all(deciding);
        await tap.close();
        return [...blocked];
      },
    }
  );
}
