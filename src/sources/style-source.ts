// From a rule in the browser's object model to the line of its declaration.
import { type Declaration as Written, parse, type Rule } from 'postcss';
import type { Source } from '../model/findings.js';
import { type Chain, type Declaration, type Facts, selectorKey, waysToSet } from './clues.js';
import type { MarkupSources } from './markup-source.js';
import { remembered } from './site-files.js';
import { nearestOwn, pathOf, positionAt, type Spot, type Spots } from './spots.js';

/** Further right than anybody writes, so that the line alone would not help. */
const MINIFIED_COLUMN = 200;

/** A map that is out of date points at some other line. A right one has the property, or something that writes it. */
function maySet({ path, text, line }: Spot, property: string): boolean {
  if (text === undefined || /\.[cm]?[jt]sx?$/.test(path)) return true;
  const said = text.split('\n')[line - 1] ?? '';
  return said.toLowerCase().includes(property.toLowerCase()) || /@(?:include|apply|tailwind|import)|[#@]\{/.test(said);
}

function rulesIn(text: string): Map<string, Rule[]> {
  const rules = new Map<string, Rule[]>();
  // Left to itself, the parser would read the file that a source map comment names.
  parse(text, { map: { prev: false } }).walkRules((rule) => {
    const key = selectorKey(rule.selector);
    rules.set(key, [...(rules.get(key) ?? []), rule]);
  });
  return rules;
}

export class StyleSources {
  private readonly parsed = remembered<Map<string, Rule[]>>();

  constructor(
    private readonly spots: Spots,
    private readonly markup: MarkupSources,
  ) {}

  /** The last link of a chain is where the value is set. */
  async of(chain: Chain, facts: Facts): Promise<Source | undefined> {
    const sources: (Source | undefined)[] = [];
    for (const link of chain.toReversed()) {
      sources.push(await this.ofDeclaration(link, facts));
      if (sources.at(-1) && !sources.at(-1)!.dependency) break;
    }
    return nearestOwn(sources);
  }

  private async ofDeclaration(declaration: Declaration, facts: Facts): Promise<Source | undefined> {
    const { property, selector, markup } = declaration;
    const sheet = facts.sheets[declaration.sheet ?? -1];
    const text = sheet?.href ? await this.spots.files.text(sheet.href) : sheet?.text;
    const written = text ? await this.writtenIn(text, declaration) : undefined;
    const source = written && (await this.lineOf(written, text!, sheet!, facts));
    if (source) return { ...source, property: written.prop, ...(selector && { selector: selector.slice(0, 200) }) };
    // A style that is set in markup or made by a script is changed where the element is written.
    const isOfElement = !sheet || (sheet.isScripted && markup?.makers.length && !property.startsWith('--'));
    const element = isOfElement && markup ? await this.markup.of(markup, facts) : undefined;
    return element && { ...element, property };
  }

  private async writtenIn(text: string, { property, selector = '', twins }: Declaration): Promise<Written | undefined> {
    const all = (await this.parsed(text, async () => rulesIn(text)))?.get(selectorKey(selector)) ?? [];
    // Where the counts differ, the browser has dropped a rule or a script has added one.
    const rule = all.length === twins?.of ? all[twins.at] : undefined;
    const names = waysToSet(property);
    const setting = rule?.nodes.filter(
      (node): node is Written =>
        node.type === 'decl' && names.includes(property.startsWith('--') ? node.prop : node.prop.toLowerCase()),
    );
    return setting?.findLast(({ important }) => important) ?? setting?.at(-1);
  }

  private async lineOf(
    written: Written,
    text: string,
    { href, origin }: Facts['sheets'][number],
    facts: Facts,
  ): Promise<Source | undefined> {
    const { spots } = this;
    const { line, column } = written.source!.start!;
    // Angular puts a line before a component's styles that their map does not count.
    for (const shift of text.includes('_ngcontent-') && line > 1 ? [1, 0] : [0]) {
      const spot = await spots.mapped(
        text,
        href ?? facts.url,
        { line: line - shift, column: column - 1 },
        origin && `/${origin}`,
      );
      if (spot && maySet(spot, written.prop)) return spots.settle(spot);
    }
    if (href) {
      const source = await spots.served(href, text, line);
      return source && { ...source, ...(column > MINIFIED_COLUMN && { column }) };
    }
    if (origin) return this.inDevelopmentFile(pathOf(origin), written, text);
    const html = (await spots.files.document(facts))?.replace(/\r\n?/g, '\n');
    const at = html?.indexOf(text) ?? -1;
    return at < 0 ? undefined : this.markup.inDocument(facts, html!, positionAt(html!, at).line + line - 1);
  }

  /** Without a map, a line of a compiled file is known only if one line of its source reads the same. */
  private async inDevelopmentFile(
    path: string,
    { prop, value, source }: Written,
    text: string,
  ): Promise<Source | undefined> {
    const file = await this.spots.project.named(path);
    const own = file && (await this.spots.project.read(file));
    if (!own) return undefined;
    const bare = (part: string): string => part.replace(/\s/g, '').toLowerCase();
    const says = (line: string): boolean =>
      bare(line)
        .split(/[;{}]/)
        .some((part) => part.replace('!important', '') === bare(`${prop}:${value}`));
    const lines =
      own === text ? [source!.start!.line] : own.split('\n').flatMap((line, at) => (says(line) ? at + 1 : []));
    return lines.length === 1 ? this.spots.settle({ path: file, line: lines[0]!, text: own }) : undefined;
  }
}
