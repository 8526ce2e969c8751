// Passes a session's BiDi socket on. WebdriverIO opens its pages this way, so those commands are steps too.
import { once } from 'node:events';
import { Command } from 'selenium-webdriver/lib/command.js';
import { WebSocket } from 'ws';
import { unwatched } from '../browser/unwatched.js';
import { prepareFor } from '../session/navigate.js';
import { withoutCredentials } from '../settings/credentials.js';
import type { ProxiedSession } from './session.js';

const CONNECT_WAIT = 10_000;

interface Message {
  id?: number;
  method?: string;
  params?: { context?: string; url?: string; delta?: number };
}

function parsed(text: string): Message {
  try {
    return Object(JSON.parse(text)) as Message;
  } catch {
    return {};
  }
}

/** The Selenium command that a watcher takes for the same step. */
function stepIn({ method, params }: Message): Command | undefined {
  const named = (name: string, reloads: boolean): Command => new Command('otherStep').setParameters({ name, reloads });
  switch (method) {
    case 'browsingContext.navigate':
      return named(`open ${withoutCredentials(String(params?.url)).slice(0, 200)}`, true);
    case 'browsingContext.reload':
      return new Command('refresh');
    case 'browsingContext.traverseHistory':
      return new Command(Number(params?.delta) < 0 ? 'goBack' : 'goForward');
    case 'browsingContext.close':
      return new Command('close');
    case 'input.performActions':
      return named('perform actions', false);
    default:
      return undefined;
  }
}

export async function openUpstream(address: string): Promise<WebSocket> {
  const upstream = new WebSocket(address, { handshakeTimeout: CONNECT_WAIT, perMessageDeflate: false });
  upstream.on('error', () => undefined);
  await once(upstream, 'open');
  return upstream;
}

export function relayBidi(session: ProxiedSession, suite: WebSocket, upstream: WebSocket): void {
  const { driver } = session;
  const waiting = new Map<unknown, (answer: string) => void>();

  /** The answer is held back until the watcher is done with the step. */
  async function asStep(step: Command, text: string, { id, params }: Message): Promise<void> {
    let answer: Promise<string> | undefined;
    const send = (): Promise<string> =>
      (answer ??= new Promise((resolve) => {
        waiting.set(id, resolve);
        upstream.send(text, (error) => error && resolve(''));
      }));
    // A check can reach only the window that WebDriver's commands go to.
    if ((await unwatched(() => driver.getWindowHandle()).catch(() => undefined)) === params?.context) {
      await session
        .execute(step, async () => {
          if (params?.url) await prepareFor(driver, params.url);
          await send();
          return null;
        })
        .catch(() => undefined);
    }
    const given = await send();
    if (given) suite.send(given);
  }

  suite.on('message', (data: Buffer) => {
    const text = data.toString();
    const message = parsed(text);
    const step = stepIn(message);
    if (step) void asStep(step, text, message);
    else upstream.send(text);
  });
  upstream.on('message', (data: Buffer) => {
    const text = data.toString();
    const id = waiting.size > 0 ? parsed(text).id : undefined;
    (waiting.get(id) ?? ((given: string) => suite.send(given)))(text);
    waiting.delete(id);
  });
  suite.on('error', () => undefined).on('close', () => upstream.close());
  upstream.on('close', () => {
    for (const resolve of waiting.values()) resolve('');
    suite.close();
  });
}
