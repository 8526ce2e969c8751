// Finds an element in the text that it was written in: a component's template, or the served HTML.
import { type DefaultTreeAdapterMap, parse } from 'parse5';
import { type Looks, signatureOf, startOf } from './clues.js';
import { positionAt } from './spots.js';

type Node = DefaultTreeAdapterMap['node'];

const START_TAG = /<!--.*?-->|<([A-Za-z][\w.:-]*)((?:"[^"]*"|'[^']*'|[^<>"'])*)>([^<]*)/gs;
/** Without a binding's prefix, and without an expression in the value. */
const FIXED_ATTRIBUTE = /(?<=\s)([a-z][\w-]*)="([^"{$]*)"/g;

/** `MyButton` and `my-button` are one component. */
const bare = (name: string): string => name.replaceAll('-', '').toLowerCase();

/** How much of a start tag and its text fits an element. Below 0 if anything contradicts it. */
function fitOf(attributes: string, text: string, looks: Looks): number {
  const fixed = [...attributes.matchAll(FIXED_ATTRIBUTE)].filter(
    ([, name]) => !/^(?:v-|style$|value$|ref$|key$|i18n|xmlns)/.test(name!),
  );
  let fit = 0;
  for (const [, name, value] of fixed) {
    const actual = looks.attributes[name!];
    if (actual === undefined && !/^(?:class|id|href|src|type|role|alt|aria-.*)$/.test(name!)) continue;
    const holds =
      name === 'class'
        ? (value!.match(/\S+/g) ?? []).every((one) => actual?.split(/\s+/).includes(one))
        : actual === value;
    // A build rewrites the address of a picture.
    if (!holds && name !== 'src') return -1;
    if (holds) fit++;
  }
  const start = startOf(text.split(/[{$&@]/)[0]!);
  if (start && looks.text && !looks.text.startsWith(start)) return -1;
  return fit + (start && looks.text ? 1 : 0);
}

/** The line of the one start tag that fits best. Nothing where two fit as well. */
export function lineInTemplate(template: string, looks: Looks): number | undefined {
  const fitting = [...template.matchAll(START_TAG)]
    .filter(([, tag]) => tag !== undefined && bare(tag) === bare(looks.tag))
    .map((match) => ({ at: match.index, fit: fitOf(match[2]!, match[3]!, looks) }))
    .filter(({ fit }) => fit >= 0)
    .sort((a, b) => b.fit - a.fit);
  return fitting[0] && fitting[0].fit !== fitting[1]?.fit ? positionAt(template, fitting[0].at).line : undefined;
}

/** By signature, the lines of a document's elements in their order. One that the parser supplied has none. */
export function linesOfElements(html: string): Map<string, (number | undefined)[]> {
  const lines = new Map<string, (number | undefined)[]>();
  const [inOrder, pending]: [Node[], Node[]] = [[], [parse(html, { sourceCodeLocationInfo: true })]];
  for (let node = pending.pop(); node; node = pending.pop()) {
    inOrder.push(node);
    for (const child of 'childNodes' in node ? node.childNodes.toReversed() : []) pending.push(child);
  }
  const texts = new Map<Node, string>();
  for (const node of inOrder.toReversed()) {
    const inner =
      'childNodes' in node
        ? node.childNodes.reduce((all, child) => (all.length < 2000 ? all + texts.get(child) : all), '')
        : '';
    texts.set(node, ('value' in node ? node.value : inner).slice(0, 2000));
  }
  for (const node of inOrder) {
    if (!('tagName' in node)) continue;
    const attributes = Object.fromEntries(node.attrs.map(({ name, value }) => [name, value.slice(0, 300)]));
    const signature = signatureOf({ tag: node.tagName, attributes, text: startOf(texts.get(node)!) });
    if (!lines.has(signature)) lines.set(signature, []);
    lines.get(signature)!.push(node.sourceCodeLocation?.startLine);
  }
  return lines;
}
