// Accessible Name and Description Computation 1.2, with HTML-AAM and SVG-AAM for step 2E.
// https://w3c.github.io/accname/#computation-steps
import { generatedText, type Pseudo, pseudoStyle } from '../dom/generated.js';
import { computedName } from '../dom/internals.js';
import { perNode } from '../dom/memo.js';
import { textContentOf } from '../dom/native.js';
import type { PageNode } from '../dom/node.js';
import { hidesContent, isHidden, isRendered } from '../dom/rendering.js';
import { collapse, isBlank } from '../dom/text.js';
import { labelsOf, relatedNodes } from './labels.js';
import { roleIs, roleOf, specOf } from './role.js';
import { ownedContent } from './tree.js';

export type NameSource =
  'aria-labelledby' | 'aria-label' | 'native' | 'content' | 'title' | 'placeholder' | 'default' | 'none';

export interface Name {
  text: string;
  source: NameSource;
}

interface Traversal {
  /** The element whose name is sought. */
  root: PageNode;
  visited: Set<PageNode>;
  inReference: boolean;
  /** The referenced element was hidden itself, so its hidden content counts. */
  withHidden: boolean;
  depth: number;
}

const NO_NAME: Name = { text: '', source: 'none' };
const NEVER_TEXT = /^(?:script|style|noscript|template)$/;
const BUTTON_DEFAULTS = new Map([
  ['submit', 'Submit'],
  ['reset', 'Reset'],
  ['image', 'Submit'],
]);
const CAPTIONS = new Map([
  ['fieldset', 'legend'],
  ['table', 'caption'],
]);
/** Deeper content is taken as plain text, to stay within the call stack. */
const MOST_DEPTH = 400;

const hasText = (text: string | null | undefined): text is string => !!text && /[^\t\n\f\r ]/.test(text);
const named = (text: string | null | undefined, source: NameSource): Name | undefined =>
  hasText(text) ? { text, source } : undefined;

function textOfReferences(references: readonly PageNode[], traversal: Traversal, inReference: boolean): string {
  return references
    .map((node) => {
      // An element may name itself, or be named twice, through aria-labelledby.
      const visited = inReference ? new Set<PageNode>() : traversal.visited;
      const { text } = compute(node, { ...traversal, visited, inReference, withHidden: isHidden(node) });
      if (inReference) for (const seen of visited) traversal.visited.add(seen);
      return text;
    })
    .join(' ');
}

/** Step 2C: a control inside a label gives its value. https://w3c.github.io/accname/#comp_embedded_control */
function embeddedValue(node: PageNode, role: string, traversal: Traversal): string | undefined {
  const field = node.element as HTMLInputElement;
  const isField = node.tag === 'input' || node.tag === 'textarea';
  if (roleIs(role, 'range') && role !== 'separator') {
    return node.attr('aria-valuetext') ?? node.attr('aria-valuenow') ?? ('value' in field ? String(field.value) : '');
  }
  if (node.inputType === 'password') return '';
  if (role === 'textbox' || role === 'searchbox') return isField ? field.value : fromContent(node, traversal);
  if (role !== 'combobox' && role !== 'listbox') return undefined;
  if (isField) return field.value;
  if (node.element instanceof HTMLSelectElement)
    return [...node.element.selectedOptions].map(({ label }) => label).join(' ');
  const chosen = node
    .descendants()
    .filter((option) => option.keyword('aria-selected') === 'true' && roleOf(option) === 'option');
  if (chosen.length > 0 || role === 'listbox') return chosen.map((option) => compute(option, traversal).text).join(' ');
  return fromContent(node, traversal);
}

/** HTML-AAM: an image that is alone in a figure takes the caption. */
function fromFigure(image: PageNode, traversal: Traversal): Name | undefined {
  const figure = image.parent;
  const caption =
    figure?.tag === 'figure' &&
    figure.children.length === 2 &&
    isBlank(figure.ownText) &&
    figure.children.find((child) => child.tag === 'figcaption');
  return caption ? named(compute(caption, traversal).text, 'native') : undefined;
}

/**
 * Step 2E: https://w3c.github.io/accname/#comp_host_language_label
 * HTML's order for each element: https://www.w3.org/TR/html-aam/#accessible-name-and-description-computation
 */
function fromHostLanguage(node: PageNode, traversal: Traversal): Name | undefined {
  if (node.isSvg) {
    const title = node.children.find((child) => child.tag === 'title');
    return (
      named(title?.element.textContent, 'native') ?? named(node.tag === 'a' ? node.attr('xlink:title') : '', 'native')
    );
  }
  const labels = labelsOf(node);
  const label = labels.length > 0 ? named(textOfReferences(labels, traversal, false), 'native') : undefined;
  if (label) return label;
  const type = node.inputType;
  if (node.tag === 'img' || node.tag === 'area' || type === 'image') {
    const alt = node.attr('alt');
    if (node.tag === 'img' && alt) return { text: alt, source: 'native' };
    if (node.tag === 'img' && alt === null && !node.has('title')) return fromFigure(node, traversal);
    return named(alt, 'native') ?? named(type ? node.attr('value') : '', 'native');
  }
  if (type === 'button' || BUTTON_DEFAULTS.has(type)) {
    return named(node.attr('value'), 'native') ?? named(node.has('value') ? '' : BUTTON_DEFAULTS.get(type), 'default');
  }
  if (node.tag === 'optgroup' || node.tag === 'option') return named(node.attr('label'), 'native');
  const captionTag = CAPTIONS.get(node.tag);
  const caption = captionTag && node.children.find((child) => child.tag === captionTag);
  return caption ? named(compute(caption, traversal).text, 'native') : undefined;
}

function transformed(text: string, transform: string): string {
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  return transform === 'capitalize' ? text.replace(/(?<=^|\s)\p{L}/gu, (letter) => letter.toUpperCase()) : text;
}

function pseudoText(node: PageNode, pseudo: Pseudo): string {
  const style = isRendered(node) ? pseudoStyle(node, pseudo) : undefined;
  if (!style || style.visibility !== 'visible') return '';
  const { text, isAlternative } = generatedText(node, pseudo, style);
  return text && (isAlternative || style.display !== 'inline') ? ` ${text} ` : text;
}

/** Step 2F: https://w3c.github.io/accname/#comp_name_from_content */
function fromContent(node: PageNode, traversal: Traversal): string {
  if (traversal.depth > MOST_DEPTH) return textContentOf(node.element);
  const inner = { ...traversal, depth: traversal.depth + 1 };
  const ownTextCounts = traversal.withHidden || (node.css('visibility') === 'visible' && !hidesContent(node));
  let text = pseudoText(node, '::before');
  for (const item of ownedContent(node)) {
    if (item instanceof Text) {
      // Step 2G: https://w3c.github.io/accname/#comp_text_node
      if (ownTextCounts) text += transformed(item.data, node.css('text-transform'));
      continue;
    }
    const part = compute(item, inner);
    const display = item.css('display');
    const runsOn =
      /^(?:inline|contents|ruby|none)$/.test(display) && (part.source === 'content' || part.source === 'none');
    text += runsOn && item.tag !== 'br' ? part.text : ` ${part.text} `;
  }
  return text + pseudoText(node, '::after');
}

function compute(node: PageNode, traversal: Traversal): Name {
  if (traversal.visited.has(node) || NEVER_TEXT.test(node.tag)) return NO_NAME;
  const isRoot = node === traversal.root && !traversal.inReference;
  // Step 2A: https://w3c.github.io/accname/#comp_hidden_not_referenced
  if (!traversal.withHidden && isHidden(node)) {
    // Under `visibility: hidden` a descendant can be visible again.
    const mayShowContent = isRendered(node) && node.keyword('aria-hidden') !== 'true';
    return mayShowContent && !isRoot ? { text: fromContent(node, traversal), source: 'content' } : NO_NAME;
  }
  if (node.tag === 'slot') return { text: fromContent(node, traversal), source: 'content' };

  // Step 2B: https://w3c.github.io/accname/#comp_labelledby
  if (!traversal.inReference && node.has('aria-labelledby')) {
    const name = named(textOfReferences(relatedNodes(node, 'aria-labelledby'), traversal, true), 'aria-labelledby');
    if (name) return name;
  }
  traversal.visited.add(node);
  const role = roleOf(node);
  const value = node === traversal.root ? undefined : embeddedValue(node, role, traversal);
  if (hasText(value)) return { text: value, source: 'native' };

  // Step 2D, then 2E: https://w3c.github.io/accname/#comp_label
  const own =
    named(node.attr('aria-label'), 'aria-label') ?? (role === 'none' ? undefined : fromHostLanguage(node, traversal));
  if (own) return own;

  const takesContent = isRoot ? specOf(role)?.nameFromContent || node.tag === 'summary' : value === undefined;
  const isSelf = !isRoot && node === traversal.root && /^(?:select|textarea)$/.test(node.tag);
  const content = takesContent && !isSelf ? fromContent(node, traversal) : '';
  if (hasText(content)) return { text: content, source: 'content' };

  // Step 2I, then HTML-AAM's last resorts: https://w3c.github.io/accname/#comp_tooltip
  const isField = node.tag === 'input' || node.tag === 'textarea';
  return (
    named(role === 'none' ? '' : node.attr('title'), 'title') ??
    named(isField ? node.attr('placeholder') : '', 'placeholder') ??
    named(isRoot ? node.attr('aria-placeholder') : '', 'placeholder') ??
    named(node.inputType === 'image' ? BUTTON_DEFAULTS.get('image') : '', 'default') ?? {
      text: content,
      source: 'none',
    }
  );
}

const start = (root: PageNode): Traversal => ({
  root,
  visited: new Set(),
  inReference: false,
  withHidden: false,
  depth: 0,
});

export const nameAndSource = perNode((node): Name => {
  const { text, source } = compute(node, start(node));
  const told = node.has('role') && node.tag.includes('-') && !isHidden(node) && computedName(node.element);
  return told && told !== collapse(text) ? { text: told, source: 'native' } : { text: collapse(text), source };
});

export const nameOf = (node: PageNode): string => nameAndSource(node).text;

export const hasName = (node: PageNode): boolean => !isBlank(nameOf(node));

/** The text that a screen reader reads for an element's content, whatever its role. */
export const spokenText = perNode((node): string => collapse(fromContent(node, start(node))));

/** https://w3c.github.io/accname/#mapping_additional_nd_description */
export function descriptionOf(node: PageNode): string {
  const references = relatedNodes(node, 'aria-describedby');
  const candidates = [
    textOfReferences(references, start(node), true),
    node.attr('aria-description'),
    node.isSvg ? node.children.find((child) => child.tag === 'desc')?.element.textContent : '',
    nameAndSource(node).source === 'title' ? '' : node.attr('title'),
  ];
  return collapse(candidates.find(hasText) ?? '');
}
