import { attributeOf, read, textContentOf } from './native.js';
import { collapse, tokensOf } from './text.js';

const GENERATED_PREFIX = /^(?:css|sc|jss|jsx|emotion|ember|mui|radix|react|headlessui|svelte|ng|yui|ext|rc|uid)[-_\d]/i;
const STATE_CLASS =
  /(?:^|[-_])(?:is|has|js|active|focus|focused|hover|open|selected|current|show|shown|visible|expanded|collapsed|checked|error|invalid|valid|dirty|touched|odd|even|first|last)(?:$|[-_])/i;

/** Whether an id or class reads like words that a person chose, and not like a hash or a counter. */
export function isStableName(name: string): boolean {
  if (!/^[a-z][a-z_.-]*$/i.test(name) || GENERATED_PREFIX.test(name)) return false;
  return name
    .split(/[-_.]+|(?<=[a-z]{3})(?=[A-Z][a-z]{2})/)
    .every((word) => /^(?:[A-Z]?[a-z]*|[A-Z]+)$/.test(word) && (word.length < 5 || !/[^aeiouy]{5}|q[^u]/i.test(word)));
}

/** Its classes that are neither generated nor tell a state. */
export const chosenClasses = (element: Element): string[] =>
  tokensOf(attributeOf(element, 'class') ?? '').filter((name) => isStableName(name) && !STATE_CLASS.test(name));

/** Keeps the path of an address: hosts, ports, queries and content hashes differ between runs. */
function stableAddress(value: string): string {
  if (/^(?:data|blob):/i.test(value)) return value.slice(0, value.search(/[:]/));
  return value
    .replace(/^(?:[a-z]+:)?\/\/[^/]*/i, '')
    .replace(/\?[^#]*/, '')
    .replace(/#(.+)/, (fragment, id: string) => (isStableName(id) ? fragment : '#'))
    .replace(/[.-](?=[a-z]*\d)[\da-z]{8,}(?=\.\w+$)/i, '');
}

const NAMING = ['role', 'type', 'alt', 'title', 'placeholder', 'aria-label', 'lang', 'data-testid'];
const ADDRESSES = ['href', 'src', 'data', 'action'];
const NAMED_BY_TEXT = /^(?:a|button|summary|label|legend|h[1-6]|p|th|td|option|caption)$/;

function textOf(element: Element, tag: string): string {
  if (tag === 'textarea' || tag === 'script' || tag === 'style') return '';
  let text = '';
  if (NAMED_BY_TEXT.test(tag)) text = textContentOf(element);
  else for (const child of read(element, 'childNodes')) if (child instanceof Text) text += child.data;
  // Counts, prices and dates change from night to night.
  return collapse(text.slice(0, 1000)).replace(/\d+/g, '0').slice(0, 120);
}

/**
 * What tells this element from others, leaving out its place in the tree and any generated names.
 * Ids and classes count only where nothing that a user perceives does.
 */
export function identityOf(element: Element, generalise = (address: string, _name: string) => address): string {
  const tag = read(element, 'localName');
  const attribute = (name: string): string => attributeOf(element, name) ?? '';
  if (tag === 'html' || tag === 'body') return tag;
  const addresses = ADDRESSES.map((name) => generalise(stableAddress(attribute(name)), name));
  const fieldName = attribute('name').replace(/\d+/g, '0');
  const marks: string[] = [textOf(element, tag), fieldName, ...addresses];
  if (!marks.some((mark) => mark !== '' && mark !== '#')) {
    marks.push(isStableName(attribute('id')) ? attribute('id') : chosenClasses(element).sort().join('.'));
  }
  return [tag, ...NAMING.map((name) => attribute(name).replace(/\d+/g, '0')), ...marks].join('|');
}
