import { type Agent, type ClientRequest, globalAgent as plainAgent } from 'node:http';
import { globalAgent as secureAgent } from 'node:https';
import { http } from '../browser/selenium-modules.js';

// Taken now, because suites install fake timers.
const { setTimeout, clearTimeout } = globalThis;

export class Overdue extends Error {}

/** The connection to a Grid. Selenium's own cannot be hung up, so a request would keep its place in the queue. */
export class GridLine {
  /** The process's own agent, which may go through a proxy, with its requests noted. */
  readonly agent: Agent;
  /** The address without credentials, for messages. */
  readonly name: string;
  private readonly open = new Set<ClientRequest>();

  constructor(readonly address: string) {
    const { protocol, origin } = new URL(address);
    const shared = protocol === 'https:' ? secureAgent : plainAgent;
    const addRequest = (request: ClientRequest, options: unknown): void => {
      this.open.add(request.once('close', () => this.open.delete(request)));
      Reflect.apply(Reflect.get(shared, 'addRequest'), shared, [request, options]);
    };
    this.agent = Object.create(shared, { addRequest: { value: addRequest } }) as Agent;
    this.name = `The Grid at ${origin}`;
  }

  /** Hangs up if `work` takes too long, which fails it with `Overdue`. */
  async within<Value>(milliseconds: number, work: PromiseLike<Value>): Promise<Value> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        const overdue = new Overdue(`no answer within ${milliseconds / 1000} s`);
        reject(overdue);
        for (const request of this.open) request.destroy(overdue);
      }, milliseconds);
    });
    return Promise.race([work, late]).finally(() => clearTimeout(timer));
  }

  async get(path: string, milliseconds: number): Promise<{ status: number; body: string }> {
    const answer = new http.HttpClient(this.address, this.agent).send(new http.Request('GET', path));
    return (await this.within(milliseconds, answer)) as unknown as { status: number; body: string };
  }
}
