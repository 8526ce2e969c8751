// Which property is at fault, for the rules that are about a style.
import { type Rgba, toHex } from '../../color/rgb.js';
import { colorOf, parseColor } from '../../engine/dom/color.js';
import type { PageNode } from '../../engine/dom/node.js';
import type { Measurements } from '../../model/findings.js';
import type { Chain, Clues } from '../clues.js';
import { chainFor, type Search } from './declarations.js';

const FOCUSED = /:focus(?:-visible|-within)?(?![\w-])/g;
const HOVERED = /:hover(?![\w-])/g;
/** The least size of a target, in CSS pixels. */
const TARGET = 24;

/** The colour in a value, which may be that of a shorthand. */
function colorIn(node: PageNode, value: string): Rgba | undefined {
  const parts = [value, ...(value.match(/[\w-]+\((?:[^()]|\([^()]*\))*\)|[#\w]+/g) ?? [])];
  const color = parts.find((part) => CSS.supports('color', part));
  return color && !/currentcolor|light-dark|^(?:inherit|initial|unset|revert)/i.test(color)
    ? parseColor(node.page, color)
    : undefined;
}

const isNear = (a: Rgba, b: Rgba): boolean =>
  Math.max(Math.abs(a.r - b.r), Math.abs(a.g - b.g), Math.abs(a.b - b.b)) <= 2;

/** A declaration counts only if it gives the colour that was seen. One that lets others through cannot be compared. */
function colorSearch(node: PageNode, seen: Rgba, state: Search = {}): Search {
  return {
    ...state,
    isIt(value) {
      const color = colorIn(node, value);
      return color && (color.a < 1 ? color.a > 0 && undefined : isNear(color, seen));
    },
    // Frameworks keep a colour as bare channels too, as in `13, 110, 253`.
    follows: (value) => CSS.supports('color', value) || /^[\d.]+\w*%?[ ,]+[\d.]+%?[ ,]+[\d.]+/.test(value),
  };
}

function textColors(node: PageNode, measured: Measurements, state: Search): Pick<Clues, 'style' | 'background'> {
  const [foreground, background] = [measured.foreground, measured.background].map((hex) =>
    parseColor(node.page, String(hex)),
  ) as [Rgba, Rgba];
  const property = node.isSvg ? 'fill' : 'color';
  const own = parseColor(node.page, getComputedStyle(node.element, state.pseudo).getPropertyValue(property));
  const faded = node.closest((above) => above.css('opacity') !== '1');
  if (faded && own.a === 1 && toHex(own) !== measured.foreground && !state.assumed)
    return { style: chainFor(faded, 'opacity') };
  const backing = (behind: PageNode | undefined): Chain | undefined =>
    behind && chainFor(behind, 'background-color', colorSearch(node, background, { assumed: state.assumed }));
  const isItsOwn = state.assumed || own.a < 1 || isNear(own, foreground);
  return {
    style: isItsOwn ? chainFor(node, property, colorSearch(node, state.assumed ? foreground : own, state)) : undefined,
    background:
      (state.assumed && backing(node)) || backing(node.closest((above) => colorOf(above, 'background-color').a > 0)),
  };
}

const firstOf = (node: PageNode, searches: [property: string, Search][]): Chain | undefined =>
  searches.reduce<Chain | undefined>(
    (found, [property, search]) => found ?? chainFor(node, property, search),
    undefined,
  );

function removedOutline(node: PageNode): Chain | undefined {
  const removing = (pattern: RegExp): Search => ({ assumed: FOCUSED, isIt: (value) => pattern.test(value) });
  return firstOf(node, [
    ['outline-style', removing(/^(?:none|initial|hidden|0(?:px)?)$|\bnone\b/)],
    ['outline-width', removing(/^0(?:px)?(?: |$)/)],
    ['outline-color', removing(/transparent|, 0\)/)],
  ]);
}

function smallSize(node: PageNode, measured: Measurements): Chain | undefined {
  const sides = ['width', 'height'].filter((side) => Number(measured[side]) < TARGET);
  const isIt = (side: string) => (value: string) =>
    /^[\d.]+px$/.test(value)
      ? Math.abs(parseFloat(value) - node.px(side)) < 1
      : /^[\d.]+r?em$|^calc/.test(value) && undefined;
  return firstOf(
    node,
    sides.map((side) => [side, { isIt: isIt(side) }]),
  );
}

/** Rules whose fault is the value of one property. */
const BY_PROPERTY = new Map([
  ['letter-spacing-locked', 'letter-spacing'],
  ['line-height-locked', 'line-height'],
  ['link-in-text', 'text-decoration-line'],
  ['section508-font-units', 'font-size'],
  ['text-tiny', 'font-size'],
  ['word-spacing-locked', 'word-spacing'],
]);

export function stylesOf(
  node: PageNode,
  rule: string,
  message: string,
  measured: Measurements = {},
): Pick<Clues, 'style' | 'background'> {
  const seen = (state?: Search): Search => colorSearch(node, parseColor(node.page, String(measured.foreground)), state);
  if (rule === 'focus-visible') return { style: removedOutline(node) };
  if (rule === 'target-size') return { style: smallSize(node, measured) };
  if (BY_PROPERTY.has(rule)) return { style: chainFor(node, BY_PROPERTY.get(rule)!) };
  if (!measured.foreground || !measured.background) return {};
  if (rule === 'focus-indicator-contrast')
    return { style: chainFor(node, 'outline-color', seen({ assumed: FOCUSED })) };
  if (rule === 'field-boundary-contrast')
    return {
      style: firstOf(node, [
        ['border-bottom-color', seen()],
        ['background-color', seen()],
      ]),
    };
  const pseudo = /The placeholder/.test(message) ? '::placeholder' : /The (::\w+) text/.exec(message)?.[1];
  const assumed = rule === 'text-contrast-state' ? (/focus/.test(message) ? FOCUSED : HOVERED) : undefined;
  return textColors(node, measured, { pseudo, assumed });
}
