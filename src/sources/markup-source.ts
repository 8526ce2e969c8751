// Where an element was written: in a component, in the served HTML, or in a script.
import { posix } from 'node:path';
import { LIMITS } from '../model/limits.js';
import type { Source } from '../model/findings.js';
import { type Facts, type Looks, type Maker, type Markup, signatureOf } from './clues.js';
import { dependencyIn } from './project.js';
import { nearestOwn, pathOf, positionAt, type Spot, type Spots } from './spots.js';
import { lineInTemplate, linesOfElements } from './templates.js';

/** A function as short as `e => e.id` is in many places. */
const TELLING_CODE = 24;

const MOST_CLASSES = 3;
/** What stands before a class that a script gives, and does not only look for. */
const GIVES_CLASS = String.raw`(?:class=\\?|class(?:Name)?["']?\s*[=:]\s*|(?:addClass|classList\.add)\()`;

const escaped = (text: string): string => text.replace(/[^\w\s-]/g, '\\$&');

/** A build renames components, and a file is usually named after its own. */
const nameFrom = (file: string): string => /([^/.]+)(?:\/index)?\.[^/]*$/.exec(file)?.[1] ?? file;

export class MarkupSources {
  private last: { html: string; lines: ReturnType<typeof linesOfElements> } | undefined;

  /** `addressOf` gives the `file:` address of a page that is served from a local folder. */
  constructor(
    private readonly spots: Spots,
    private readonly addressOf: (url: string) => string,
  ) {}

  async of({ looks, makers, twins }: Markup, facts: Facts): Promise<Source | undefined> {
    const sources: (Source | undefined)[] = [];
    for (const maker of makers) {
      const source = await this.ofMaker(maker, facts);
      sources.push(source);
      if (source && !source.dependency) break;
    }
    const found = nearestOwn(sources);
    if (found) {
      // What could not be placed on the way is somebody else's code, or the line would be known.
      const unplaced = sources[0] ? undefined : makers[0]!.component;
      return sources[0] || found.dependency
        ? found
        : unplaced && makers.some(({ file }) => file)
          ? { ...found, dependency: unplaced }
          : undefined;
    }
    const html = twins && (await this.spots.files.document(facts));
    if (!html) return undefined;
    if (this.last?.html !== html) this.last = { html, lines: linesOfElements(html) };
    const lines = this.last.lines.get(signatureOf(looks));
    if (!lines) return makers.length === 0 ? this.inScript(looks, facts) : undefined;
    const line = lines.length === twins.of ? lines[twins.at] : undefined;
    return line === undefined ? undefined : this.inDocument(facts, html, line);
  }

  inDocument({ url }: Facts, html: string, line: number): Promise<Source | undefined> {
    return this.spots.served(this.addressOf(url), html, line);
  }

  private async ofMaker(maker: Maker, facts: Facts): Promise<Source | undefined> {
    const spot =
      (await this.inNamedFile(maker)) ??
      (await this.atCall(maker)) ??
      (await this.inFunction(maker, facts)) ??
      asTold(maker);
    const source = spot && (await this.spots.settle(spot));
    return source && { ...source, component: String(maker.component ?? nameFrom(source.file)).slice(0, 100) };
  }

  /** The page's word for a line is taken only where the project's file bears it out. */
  private async inNamedFile({ file: told, line, hasTemplate, wrote }: Maker): Promise<Spot | undefined> {
    const { project } = this.spots;
    const path = typeof told === 'string' ? await project.named(pathOf(told)) : undefined;
    const text = path && (await project.read(path));
    if (!text) return undefined;
    if (!hasTemplate) {
      const said = text.split('\n')[Number(line) - 1] ?? '';
      // Some build tools put lines of their own before the file's, and count those.
      const isBorneOut = /^[a-z]/.test(wrote.tag) ? said.includes(`<${wrote.tag}`) : /<[A-Z]/.test(said);
      const own = isBorneOut ? line : lineInTemplate(text, wrote);
      return own === undefined ? undefined : { path, line: own, text };
    }
    const apart = /templateUrl:\s*['"`]([^'"`]+)/.exec(text)?.[1];
    const templatePath = apart ? posix.join(posix.dirname(path), apart) : path;
    const template = (await project.read(templatePath)) ?? '';
    const own = lineInTemplate(template, wrote);
    if (own) return { path: templatePath, line: own, text: template };
    return { path, line: line ?? positionAt(text, Math.max(text.indexOf('<template'), 0)).line, text };
  }

  private async atCall({ call }: Maker): Promise<Spot | undefined> {
    if (!call) return undefined;
    if (dependencyIn(call.url)) return { path: pathOf(call.url), line: call.line };
    const text = await this.spots.files.text(call.url);
    return text === undefined
      ? undefined
      : this.spots.mapped(text, call.url, { line: call.line, column: call.column - 1 });
  }

  private async inFunction({ code, wrote, hasTemplate }: Maker, facts: Facts): Promise<Spot | undefined> {
    if (!code || code.length < TELLING_CODE) return undefined;
    const [place, second] = await this.search(facts, (text) => [text.indexOf(code), text.lastIndexOf(code)]);
    if (!place || second) return undefined;
    const { url, text, at } = place;
    // A tag as a string, as in `jsx("button", …)`, or in markup inside one; a component as in `jsx(Button, {…})`.
    const tag = escaped(wrote.tag);
    const pattern = /^[a-z]/.test(tag)
      ? new RegExp(`\\(["'\`]${tag}["'\`]|<${tag}\\b`, 'g')
      : /\([A-Za-z_$][\w$.]*,\s*\{/g;
    const tags = [...code.matchAll(pattern)];
    const position = positionAt(text, at + (tags.length === 1 ? tags[0]!.index + 1 : 0));
    const spot = await this.spots.mapped(text, url, position);
    if (!spot)
      return dependencyIn(url) || isReadable(text)
        ? { path: pathOf(url).slice(url.startsWith('file:') ? 0 : 1), line: position.line, text }
        : undefined;
    const isInString = tags.length === 1 && tags[0]![0].startsWith('<');
    const exact =
      spot.text && (hasTemplate || tags.length !== 1 || isInString) ? lineInTemplate(spot.text, wrote) : undefined;
    return { ...spot, line: exact ?? spot.line };
  }

  /** An element that the server did not send, by the one line in the site's scripts that gives something its class. */
  private async inScript({ attributes }: Looks, facts: Facts): Promise<Source | undefined> {
    for (const name of attributes.class?.match(/\S+/g)?.slice(0, MOST_CLASSES) ?? []) {
      const giving = new RegExp(`${GIVES_CLASS}["'\`]${escaped(name)}(?![\\w-])`, 'g');
      const places = await this.search(facts, (text) =>
        text.includes(name) ? [...text.matchAll(giving)].map(({ index }) => index) : [],
      );
      const lines = new Set(places.map(({ url, text, at }) => `${url} ${positionAt(text, at).line}`));
      if (lines.size !== 1) continue;
      const { url, text, at } = places[0]!;
      const position = positionAt(text, at);
      const spot = await this.spots.mapped(text, url, position);
      const source = await (spot ? this.spots.settle(spot) : this.spots.served(url, text, position.line));
      const column = !spot && !isReadable(text) && { column: position.column + 1 };
      return source && { ...source, ...column, component: /^(?:[a-z]{1,3}-)?[a-z\d]+/i.exec(name)?.[0] ?? name };
    }
    return undefined;
  }

  private async search(
    facts: Facts,
    find: (text: string) => number[],
  ): Promise<{ url: string; text: string; at: number }[]> {
    const urls = facts.scripts
      .toSorted((a, b) => Number(!!dependencyIn(a)) - Number(!!dependencyIn(b)))
      .slice(0, LIMITS.scriptsSearched);
    const texts = await Promise.all(urls.map((url) => this.spots.files.text(url)));
    return texts.flatMap((text, index) =>
      text === undefined
        ? []
        : [...new Set(find(text))].filter((at) => at >= 0).map((at) => ({ url: urls[index]!, text, at })),
    );
  }
}

/** A line of a minified script sends nobody anywhere. */
const isReadable = (text: string): boolean => text.length / positionAt(text, text.length).line < 200;

/** For an application whose code is not in this project. */
const asTold = ({ file, line }: Maker): Spot | undefined =>
  typeof file === 'string' && line ? { path: pathOf(file), line } : undefined;
