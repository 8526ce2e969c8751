import type { By, WebDriver, WebElement } from 'selenium-webdriver';
import { pageModule } from '../browser/page-module.js';
import type { Scope, ScopeItem } from '../engine/dom/scope.js';
import { CurbcutError } from '../model/errors.js';
import type { ScopeOptions } from './options.js';

/** Anything that can find its element, such as a locator or a component. */
export interface ElementSource {
  element(): Promise<WebElement>;
}

/** A CSS selector, `By`, `WebElement`, locator, or a path of selectors through frames and shadow roots. */
export type Target = string | By | WebElement | ElementSource | { path: string[] };

const finder = pageModule<typeof import('../engine/entries/find.js')>('find');

// By shape, not `instanceof`: a suite may load another copy of selenium-webdriver.
export const isWebElement = (value: unknown): value is WebElement =>
  typeof (value as WebElement | null)?.getId === 'function';

async function itemsOf(driver: WebDriver, target: Target, mustMatch: boolean): Promise<ScopeItem<WebElement>[]> {
  if (typeof target === 'string') return [[target]];
  if (isWebElement(target)) return [await target];
  if (typeof target === 'object' && target !== null) {
    if ('element' in target) return [await target.element()];
    if ('path' in target && Array.isArray(target.path) && target.path.length > 0) return [target.path];
    if ('using' in target) {
      // Selectors are resolved in the page, which saves a round trip and the driver's implicit wait.
      if (target.using === 'css selector') return [[target.value]];
      const found = await driver.findElements(target);
      if (found.length === 0 && mustMatch) throw new CurbcutError(`Nothing on the page matches ${target}.`);
      return found;
    }
  }
  throw new CurbcutError(
    `A target must be a CSS selector, a By, a WebElement or a locator, but got ${String(target)}.`,
  );
}

export async function resolveScope(
  driver: WebDriver,
  { include, exclude = [] }: ScopeOptions,
): Promise<Scope<WebElement>> {
  const resolve = async (targets: Target | Target[], mustMatch: boolean): Promise<ScopeItem<WebElement>[]> => {
    const items: ScopeItem<WebElement>[] = [];
    for (const target of [targets].flat()) items.push(...(await itemsOf(driver, target, mustMatch)));
    return items;
  };
  if (Array.isArray(include) && include.length === 0) {
    throw new CurbcutError(
      '"include" is an empty list, so nothing would be checked. Leave it out to check the whole page.',
    );
  }
  return {
    ...(include !== undefined && { include: await resolve(include, true) }),
    exclude: await resolve(exclude, false),
  };
}

/** The first element that a target stands for in the current document. */
export async function resolveElement(driver: WebDriver, target: Target): Promise<WebElement> {
  const [item] = await itemsOf(driver, target, true);
  if (!Array.isArray(item)) return item!;
  const element = await finder.first(driver, item);
  if (!element) throw new CurbcutError(`Nothing on the page matches "${item.join(' ')}".`);
  return element;
}
