// Looks up the sources of one browser's findings. It is loaded only when there is a new failure.
import type { WebDriver } from 'selenium-webdriver';
import { withinFrames } from '../browser/frames.js';
import { clock } from '../browser/time.js';
import type { Finding, Source } from '../model/findings.js';
import { processWide } from '../settings/process-wide.js';
import type { Clues, Facts } from './clues.js';
import { MarkupSources } from './markup-source.js';
import type { Question } from './page/sources.entry.js';
import { Project, projectRoot } from './project.js';
import { page, SiteFiles } from './site-files.js';
import { nearestOwn, Spots } from './spots.js';
import { StyleSources } from './style-source.js';

export interface Traced {
  /** For a colour pair, the foreground's. */
  source?: Source;
  background?: Source;
  speech?: string;
}

const projects = processWide('projects', () => new Map<string, Project>());

export class SourceFinder {
  private readonly files: SiteFiles;
  private readonly markup: MarkupSources;
  private readonly styles: StyleSources;

  constructor(
    private readonly driver: WebDriver,
    addressOf: (url: string) => string,
    root = projectRoot(),
  ) {
    if (!projects.has(root)) projects.set(root, new Project(root));
    this.files = new SiteFiles(driver, projects.get(root)!);
    const spots = new Spots(this.files, projects.get(root)!);
    this.markup = new MarkupSources(spots, addressOf);
    this.styles = new StyleSources(spots, this.markup);
  }

  /** Gives nothing for a finding that there was no time for. */
  trace(url: string, findings: readonly Finding[], deadline: number, isPast: boolean): Promise<(Traced | undefined)[]> {
    this.files.origin = URL.canParse(url) ? new URL(url).origin : '';
    const questions = findings.map(({ target, rule, message, measured, state, html }) => ({
      target,
      rule,
      message,
      measured,
      html: state || isPast ? html : undefined,
    }));
    return this.inDocument(questions, deadline);
  }

  private async inDocument(questions: Question[], deadline: number): Promise<(Traced | undefined)[]> {
    const { facts, answers } = await page.investigate(this.driver, questions);
    const traced: (Traced | undefined)[] = [];
    const frames = new Map<string, number[]>();
    for (const [at, { clues, onward }] of answers.entries()) {
      if (onward) frames.set(await onward.frame.getId(), [...(frames.get(await onward.frame.getId()) ?? []), at]);
      else if (clock() < deadline)
        traced[at] = clues ? await this.resolve(clues, facts, questions[at]!).catch(() => ({})) : {};
    }
    for (const indexes of frames.values()) {
      const inner = indexes.map((at) => ({ ...questions[at]!, target: answers[at]!.onward!.rest }));
      const found = await withinFrames(this.driver, [answers[indexes[0]!]!.onward!.frame], () =>
        this.inDocument(inner, deadline),
      );
      indexes.forEach((at, position) => (traced[at] = found[position]));
    }
    return traced;
  }

  private async resolve(
    { markup, style, background, speech }: Clues,
    facts: Facts,
    { measured, rule }: Question,
  ): Promise<Traced> {
    const ofStyle = async (chain: Clues['style']): Promise<Source | undefined> => {
      const source = chain && (await this.styles.of(chain, facts));
      if (!source?.dependency || !/node_modules|-packages\//.test(source.file) || markup.makers.length === 0)
        return source;
      const own = nearestOwn([
        source,
        await this.markup
          .of(markup, facts)
          .then((used) => used && (/node_modules/.test(used.file) ? undefined : { ...used, dependency: undefined })),
      ]);
      return own && { ...own, property: source.property, selector: source.selector };
    };
    // The line of an element says nothing of its colour, nor of an outline that a sheet has taken away.
    const isAboutStyle = style !== undefined || measured?.foreground !== undefined || rule === 'focus-visible';
    return {
      source: await (isAboutStyle ? ofStyle(style) : this.markup.of(markup, facts)),
      background: await ofStyle(background),
      speech,
    };
  }
}
