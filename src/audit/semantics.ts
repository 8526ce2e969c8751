import type { WebElement } from 'selenium-webdriver';
import { pageModule } from '../browser/page-module.js';
import type { Semantics } from '../engine/entries/semantics.js';

const page = pageModule<typeof import('../engine/entries/semantics.js')>('semantics');

async function semanticsOf(element: WebElement): Promise<Semantics> {
  return (await page.semanticsOf(element.getDriver(), [element]))[0]!;
}

/** The name that assistive technology is given; empty for a hidden element. */
export async function accessibleName(element: WebElement): Promise<string> {
  return (await semanticsOf(element)).name;
}

export async function accessibleDescription(element: WebElement): Promise<string> {
  return (await semanticsOf(element)).description;
}

/** The ARIA role: `none` for decoration, and empty where ARIA has no role for the element. */
export async function accessibleRole(element: WebElement): Promise<string> {
  return (await semanticsOf(element)).role;
}
