import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { open, sharedServers } from '../../support/browser.js';

/** Such as `widget-keyboard: Escape`, with `?` before what is left for review, and `untested` for each gap. */
export const brokenPromises = ({ findings, untested }) => [
  ...findings.map(({ outcome, rule, measured }) => `${outcome === 'failed' ? '' : '?'}${rule}: ${measured.promise}`),
  ...untested.map(({ rules }) => `untested ${rules}`),
];

const HELPERS = `
  const $ = (selector) => document.querySelector(selector);
  const $$ = (selector) => [...document.querySelectorAll(selector)];
  const set = (element, name, value) => element.setAttribute('aria-' + name, value);
  const is = (element, name) => element.getAttribute('aria-' + name) === 'true';
  const keys = (element, table) => element.addEventListener('keydown', (event) => {
    const name = event.key === ' ' ? 'Space' : event.key;
    if (!table[name] || flaw === name || flaw === 'keys') return;
    event.preventDefault();
    event.stopPropagation();
    table[name](event);
  });
  const rove = (items, item) => {
    if (flaw !== 'stale-stop') for (const other of items) other.tabIndex = -1;
    item.tabIndex = 0;
    item.focus();
  };`;

/** Opens a fixture. Its script sees `flaw`: the name of a key that is ignored, `keys` for all, or one of its own. */
export const openFixture = ({ html, script = '' }, flaw = '') =>
  open(`<a href="#before">Before</a>${html}<a href="#after">After</a>
    <script>const flaw = '${flaw}';${HELPERS}${script}</script>`);

/** The address of a file in an installed package. */
export async function library(name, file) {
  const folder = dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  return (await sharedServers())[0].folder(`/${name}/`, folder) + file;
}
