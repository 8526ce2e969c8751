import type { WebDriver } from 'selenium-webdriver';
import { currentTest, type TestSession } from '../src/audit/test-session.js';
import { unwatched } from '../src/browser/unwatched.js';
import { choseBuiltIn, orcaOf } from '../src/launch/orca/index.js';
import { BUILT_IN_INSTEAD } from '../src/launch/orca/needs.js';
import { CurbcutError } from '../src/model/errors.js';
import { BuiltInSpeaker } from '../src/reader/built-in.js';
import { OrcaSpeaker } from '../src/reader/orca.js';
import { type InFrame, ScreenReader } from '../src/reader/screen-reader.js';
import { perSession } from '../src/session/session.js';
import { settings } from '../src/settings/settings.js';
import { checkArguments } from './journey.js';
import type { CheckSubject } from './subject.js';

const latest = perSession((): { reader?: ScreenReader; test?: TestSession } => ({}));

/** A reader for a page or a component. That of a component keeps inside it. */
export async function readerOf({ driver, root, inFrame }: CheckSubject): Promise<ScreenReader> {
  const within: InFrame = inFrame ?? ((work) => work());
  const speaker = await within(async () => {
    const scope = await root?.element();
    return unwatched(async () => {
      const orca = orcaOf(driver);
      if (!orca && settings().screenReader === 'orca' && !choseBuiltIn(driver)) {
        throw new CurbcutError(
          `Orca hears only a browser that Curbcut has started with it, and this driver was built another way. Start it with launch({ screenReader: 'orca' }). ${BUILT_IN_INSTEAD}`,
        );
      }
      const made = orca ? new OrcaSpeaker(driver, orca) : new BuiltInSpeaker(driver, scope);
      await made.start();
      return made;
    });
  });
  const reader = new ScreenReader(driver, speaker, within, settings().timeout);
  Object.assign(latest(driver), { reader: root ? undefined : reader, test: currentTest() });
  return reader;
}

/** The page's reader that this test started last, so that what an assertion hears is in its transcript. */
export async function readerInUse(driver: WebDriver): Promise<ScreenReader> {
  const { reader, test } = latest(driver);
  return reader && test === currentTest() ? reader : readerOf({ driver });
}

/** A screen reader whose cursor starts at focus, or else at the top. */
export async function screenReader(driver: WebDriver): Promise<ScreenReader> {
  checkArguments(driver, {});
  return readerOf({ driver });
}
