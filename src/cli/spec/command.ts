import { statSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { ruleSet } from '../../audit/engines.js';
import { namePage, shortPath } from '../../audit/page-names.js';
import { whenReady } from '../../session/ready.js';
import { CurbcutError, unknownName } from '../../model/errors.js';
import { printableLines } from '../../model/printable.js';
import { checkRuleNames } from '../../report/run.js';
import { plural } from '../../report/text.js';
import { withoutCredentials } from '../../settings/credentials.js';
import { type Flags, settings, useDefaults, useFlags } from '../../settings/settings.js';
import { readUserText } from '../../settings/user-text.js';
import { EXIT } from '../exit-code.js';
import { awaitNamedElement, loadPage, refuseErrorPage, refuseUnready } from '../load-page.js';
import type { PageJob } from '../page-queue.js';
import { filesIn, PageSources } from '../page-sources.js';
import { runPages } from '../run-pages.js';
import { type AnalysisFlags, check } from './checks.js';
import { readSpec, type SpecPage } from './read-spec.js';
import { runSteps } from './run-steps.js';
import { saveAnalysis } from './save-analysis.js';
import { readSetUp, type SetUp } from './set-up.js';
import { StepJudge } from './step-judge.js';
import { Stage } from './stage.js';
import { knownTag, taggedRules } from './tags.js';

export interface SpecFlags extends AnalysisFlags {
  outArgument?: string;
  validate?: boolean;
  pageName?: string;
  resumeFrom?: string;
  dismissAlerts?: boolean;
  isolate?: boolean;
  setup?: string;
  root?: string;
  resume?: boolean;
  quiet?: boolean;
  custom?: string;
  remoteProxy?: string;
}

/** The format's own default, which files that name no ruleset count on. */
const SPEC_STANDARD = 'wcag21aa';

function useSettings({ outArgument, custom, remoteProxy }: SpecFlags, given: Flags): void {
  if (outArgument && given.out)
    throw new CurbcutError('The output folder is given twice: as an argument and with --out.');
  if (custom && /\.json$/i.test(custom)) {
    throw new CurbcutError(
      `${custom} is another engine's ruleset, which cannot run here. Turn rules off with --skip, and write your own as modules.`,
    );
  }
  useDefaults({ standard: SPEC_STANDARD });
  const customRules = custom && [custom, given.customRules ?? []].flat();
  useFlags({
    ...given,
    out: outArgument ?? given.out,
    proxy: remoteProxy ?? given.proxy,
    ...(customRules && { customRules }),
  });
  if (given.filter && !settings().formats.includes('csv'))
    throw new CurbcutError('--filter applies to the CSV file. Add --format csv.');
}

/** A folder holds other YAML and JSON too. A file that cannot be read is kept, so that it is reported. */
function mayBeSpec(file: string): boolean {
  try {
    return /(?:^[ \t-]*|["'{])(?:projects|page[-_ ]?list)["']?[ \t]*:/im.test(readUserText(file, 'spec file'));
  } catch {
    return true;
  }
}

function specFilesAt(path: string, setup: string | undefined): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const files = filesIn(resolve(path), /\.(?:ya?ml|jsonc?)$/i).filter(
    (file) => file !== (setup && resolve(setup)) && mayBeSpec(file),
  );
  if (files.length === 0)
    throw new CurbcutError(`There is no spec file in ${path}: no YAML or JSON file has "projects".`);
  return files.map(shortPath);
}

function chosen(pages: SpecPage[], { pageName, resumeFrom }: SpecFlags): SpecPage[] {
  const isNamed = (sought: string) => (page: SpecPage) => page.name.normalize() === sought.normalize();
  const refuse = (sought: string, among: SpecPage[]): never => {
    const names = [...new Set(among.map(({ name }) => name))];
    throw unknownName(
      'page',
      sought,
      names,
      `The pages are: ${names.slice(0, 20).join(', ')}${names.length > 20 ? ', …' : '.'}`,
    );
  };
  const start = resumeFrom === undefined ? 0 : pages.findIndex(isNamed(resumeFrom));
  const rest = start >= 0 ? pages.slice(start) : refuse(resumeFrom!, pages);
  if (pageName === undefined) return rest;
  return rest.some(isNamed(pageName)) ? rest.filter(isNamed(pageName)) : refuse(pageName, rest);
}

async function refuseEmptyTags(tags: string[], pages: SpecPage[]): Promise<void> {
  const { rules } = await ruleSet(settings().customRules);
  const standards = pages.flatMap(({ steps }) =>
    steps.flatMap(({ action }) => (action.verb === 'analyze' ? [action.standard] : [])),
  );
  for (const standard of new Set(standards)) {
    if (taggedRules(tags, rules, standard).length > 0) continue;
    throw new CurbcutError(
      `No rule${standard ? ` of ${standard}` : ''} has the tag ${tags.join(' or ')}, so nothing would be checked.`,
    );
  }
}

function jobFor(page: SpecPage, top: string, flags: SpecFlags, setUp: SetUp | undefined): PageJob {
  const { project, label, address, steps } = page;
  const session = `${relative(top, project.file) || basename(project.file)} ${project.id}`;
  const key = `${session} ${label}`;
  return {
    key,
    page: namePage(address).page,
    title: `${project.name}: ${label}`,
    context: `${project.id}: ${label}`,
    session: flags.isolate ? key : session,
    metadata: project.metadata,
    async run(driver) {
      await (setUp ? setUp.open(driver, address) : loadPage(driver, address));
      await awaitNamedElement(driver);
      await setUp?.dismissModals(driver);
      // Tags name rules for states.
      const judge = flags.tags ? undefined : new StepJudge(driver);
      const stage = new Stage(driver, project.modals, flags.dismissAlerts, judge);
      let number = 0;
      await runSteps(stage, steps, async (action) => {
        // The actions before it may have led to another page, or set this one to work.
        if (action.verb === 'analyze' && action !== steps[0]?.action) await whenReady(driver);
        await judge?.finish();
        await refuseErrorPage(driver);
        const result = await check(stage, action, flags);
        number++;
        if (action.verb !== 'analyze') return;
        for (const folder of action.saveIn ?? [])
          await saveAnalysis(folder, { page, number, title: action.title, result });
      });
      await judge?.finish();
      await refuseUnready(driver);
    },
  };
}

export async function spec(path: string, given: SpecFlags, settingFlags: Flags): Promise<number> {
  useSettings(given, settingFlags);
  const flags = { ...given, tags: given.tags?.map(knownTag) };
  const files = specFilesAt(path, flags.setup);
  const sources = new PageSources(flags.root);
  try {
    const setUp = flags.setup ? await readSetUp(flags.setup, sources) : undefined;
    const read: SpecPage[][] = [];
    const mistakes: string[] = [];
    for (const file of files) {
      try {
        read.push(await readSpec(file, sources));
      } catch (error) {
        if (!(error instanceof CurbcutError)) throw error;
        mistakes.push(error.message);
      }
    }
    if (mistakes.length > 0 && (flags.validate || read.length === 0)) throw new CurbcutError(mistakes.join('\n'));
    // One file with a mistake does not cost a night's results of the others.
    for (const mistake of mistakes) process.stderr.write(`curbcut: ${printableLines(withoutCredentials(mistake))}\n`);
    const pages = chosen(read.flat(), flags);
    if (flags.tags) await refuseEmptyTags(flags.tags, pages);
    if (flags.validate) {
      await checkRuleNames();
      process.stdout.write(
        `No mistake in ${plural(files.length, 'spec file')} with ${plural(pages.length, 'page')}.\n`,
      );
      return EXIT.passed;
    }
    return await runPages(
      pages.map((page) => jobFor(page, path, flags, setUp)),
      {
        ...flags,
        setUp: setUp?.run,
        faults: mistakes.map((mistake) => `A spec file did not run. ${mistake.replaceAll('\n', ' ')}`),
        notes: () => sources.notes(),
      },
    );
  } finally {
    sources.close();
  }
}
