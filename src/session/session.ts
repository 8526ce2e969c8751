import type { WebDriver } from 'selenium-webdriver';
import { messageOf } from '../model/errors.js';
import { processWide } from '../settings/process-wide.js';
import { commandSite, Site } from '../settings/site.js';
import { type Channel, connect } from './channel.js';

const sessions = processWide('sessions', () => new WeakMap<WebDriver, Session>());

/** All that Curbcut knows of one browser. None of it outlives that browser, or reaches another. */
export class Session {
  /** Which origins get the site's headers, and the logins that this browser's addresses had. */
  readonly site = new Site(commandSite);
  /** Why `channel()` gave nothing, if there was a socket to try. */
  channelProblem: string | undefined;
  private connecting: Promise<Channel | undefined> | undefined;
  private readonly parts = new Map<unknown, unknown>();

  private constructor(readonly driver: WebDriver) {}

  static of(driver: WebDriver): Session {
    const known = sessions.get(driver);
    if (known) return known;
    const session = new Session(driver);
    sessions.set(driver, session);
    // `build()` gives one driver, and another for the same browser when it is awaited.
    (driver as Partial<PromiseLike<WebDriver>>).then?.(
      (awaited) => sessions.has(awaited) || sessions.set(awaited, session),
      () => undefined,
    );
    return session;
  }

  /** Nothing where the browser has none or it cannot be reached: callers must have another way, or say so. */
  channel(): Promise<Channel | undefined> {
    return (this.connecting ??= connect(this.driver).catch((error) => void (this.channelProblem = messageOf(error))));
  }

  /** What `make` gave when this session first asked it. */
  part<Value>(make: (session: Session) => Value): Value {
    if (!this.parts.has(make)) this.parts.set(make, make(this));
    return this.parts.get(make) as Value;
  }
}

/** For what one file keeps of a browser: it is made once for each session, and kept there. */
export const perSession =
  <Value>(make: (session: Session) => Value): ((driver: WebDriver) => Value) =>
  (driver) =>
    Session.of(driver).part(make);
