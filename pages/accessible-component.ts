import type { By, WebDriver, WebElement } from 'selenium-webdriver';
import { type CheckSubject, SUBJECT } from '../helpers/subject.js';
import { CurbcutError } from '../src/model/errors.js';
import { type Context, createContext } from './context.js';
import { Locator } from './locator.js';
import type { PageOptions } from './options.js';
import { CONTEXT, PageObject } from './page-object.js';
import { bySelector, type Path, WHOLE_PAGE } from './queries.js';
import { DESCEND } from './region.js';

type Root = string | By | WebElement | Locator;

/** A part of a page. Its locators and helpers keep inside its root element. */
export class AccessibleComponent extends PageObject {
  readonly root: Locator;

  /** Part of a page or of another component, whose options and built-in checks it shares. */
  constructor(parent: PageObject, root: Root);
  /** On its own: its built-in checks cover its root only. */
  constructor(driver: WebDriver, root: Root, options?: PageOptions);
  constructor(parent: PageObject | WebDriver, root: Root, options: PageOptions = {}) {
    if (root === undefined)
      throw new CurbcutError(`${new.target.name} needs its root: new ${new.target.name}(page, selectorOrLocator).`);
    if (parent instanceof PageObject && Object.keys(options).length > 0)
      throw new CurbcutError(`${new.target.name} shares its page's options. Give them to the page instead.`);
    const context: Context =
      parent instanceof PageObject ? parent[CONTEXT] : createContext(parent, options, () => this.root.elements());
    super(context);
    if (root instanceof Locator) this.root = root;
    else if (parent instanceof PageObject) this.root = parent.locate(root);
    else this.root = new Locator(context, bySelector(WHOLE_PAGE, root));
  }

  [DESCEND](extend: (path: Path) => Path): Locator {
    return this.root[DESCEND](extend);
  }

  get [SUBJECT](): CheckSubject {
    return this.root[SUBJECT];
  }

  element(): Promise<WebElement> {
    return this.root.element();
  }
}
