import type { WebElement } from 'selenium-webdriver';
import { pageModule } from '../src/browser/page-module.js';

const page = pageModule<typeof import('../src/engine/entries/locate.js')>('locate');

/** Such as `button "Sign in"`. */
export const describeElement = (element: WebElement): Promise<string> => page.mentionOf(element.getDriver(), element);
