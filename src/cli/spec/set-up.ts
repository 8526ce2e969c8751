import type { WebDriver } from 'selenium-webdriver';
import { CurbcutError, messageOf } from '../../model/errors.js';
import { loadPage } from '../load-page.js';
import type { PageSources } from '../page-sources.js';
import { readSpec } from './read-spec.js';
import { runSteps } from './run-steps.js';
import { Stage } from './stage.js';

export interface SetUp {
  run(driver: WebDriver): Promise<void>;
  /** `loadPage`, logging in again if the site has ended the session. */
  open(driver: WebDriver, address: string): Promise<string>;
  /** The set-up's global actions hold on every page of the run. */
  dismissModals(driver: WebDriver): Promise<void>;
}

function placeOf(address: string): string {
  const { origin, pathname, hash } = new URL(address);
  return origin + pathname + (/^#[!/][^?]*/.exec(hash)?.[0] ?? '');
}

/** A spec file as a flow that logs in. Its checks are passed over, so that one file can serve both ends. */
export async function readSetUp(file: string, sources: PageSources): Promise<SetUp> {
  const pages = await readSpec(file, sources, { needsCheck: false });
  const modals = [...new Set(pages.flatMap(({ project }) => project.modals))];
  /** The pages that the flow typed a password on. To be sent to one is to have no session. */
  const loginPages = new Set<string>();

  async function run(driver: WebDriver): Promise<void> {
    try {
      for (const { address, steps, project } of pages) {
        await loadPage(driver, address);
        const stage = new Stage(driver, project.modals, true);
        await runSteps(stage, steps);
        for (const page of stage.passwordPages) loginPages.add(placeOf(page));
      }
    } catch (error) {
      throw new CurbcutError(`The set-up in ${file} failed. ${messageOf(error)}`, { cause: error });
    }
  }

  async function open(driver: WebDriver, address: string): Promise<string> {
    const isTurnedAway = (landed: string): boolean =>
      loginPages.has(placeOf(landed)) && placeOf(landed) !== placeOf(address);
    let landed = await loadPage(driver, address);
    if (!isTurnedAway(landed)) return landed;
    await run(driver);
    landed = await loadPage(driver, address);
    if (isTurnedAway(landed))
      throw new CurbcutError('The site answered with its login page, also after logging in again.');
    return landed;
  }

  return { run, open, dismissModals: (driver) => new Stage(driver, modals).awaitModals() };
}
