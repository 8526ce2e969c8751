// Causes, ranked by what each would clear. Shared by every format, and by the report's own page.
import { type Impact, IMPACTS, type Source } from '../model/findings.js';
import type { SavedResults } from '../model/saved.js';
import { sourceText } from '../model/source-text.js';
import { distinct } from './collections.js';
import { byCause, elementsIn, failureTitle, type Issue, pagesIn, type Standing, STANDINGS } from './digest-types.js';
import { plural } from './text.js';

export interface Priority {
  id: string;
  title: string;
  issues: Issue[];
  standing: Standing;
  /** The worst among its findings. */
  impact: Impact;
  rules: string[];
  criteria: string[];
  pages: number;
  /** As in "3 findings on 2 pages". */
  reach: string;
  /** Each line once. */
  sources: Source[];
  /** Its source in words, or else what its findings share. */
  origin?: string;
  /** The change to make, where one has been worked out. */
  remedy?: string;
}

const MOST_COLOURS = 4;

const INSTALLED = /^.*(?:node_modules|(?:site|dist)-packages)\//;

const isInstalled = ({ file }: Source): boolean => INSTALLED.test(file);

/** What tells two causes of one rule apart. It is page text, and goes into a title only if it is a plain name. */
function subjectOf({ source, remedy }: Issue): string {
  const name = (source?.property?.startsWith('--') ? source.property : (remedy?.from ?? source?.component)) ?? '';
  return /^(?:#[\da-f]{6}|[\w-]{1,40})$/i.test(name) ? `: ${name}` : '';
}

function remedyOf({ remedy, source }: Issue): string | undefined {
  if (source?.property === 'opacity') return 'Raise this opacity, or fade the text with a colour that passes.';
  if (!remedy) return undefined;
  const { from, to, against } = remedy;
  const others =
    against.length > MOST_COLOURS
      ? `all ${against.length} colours that it was seen with`
      : new Intl.ListFormat('en-GB').format(against);
  const where = source?.dependency && isInstalled(source) ? ' Override it in a style sheet of your own.' : '';
  return to
    ? `Change ${from} to ${to}, the nearest colour that passes with ${others}.${where}`
    : `No one colour in place of ${from} passes with ${others}. Use one for the light and another for the dark.`;
}

function priorityOf(issues: Issue[], meta: SavedResults['rules']): Priority {
  const first = issues.find(({ source }) => source) ?? issues[0]!;
  const rules = distinct(issues.map(({ rule }) => rule));
  const sources = distinct(
    issues.flatMap(({ source }) => source ?? []),
    ({ file, line }) => `${file}:${line}`,
  );
  const titles = distinct(rules.map((rule) => failureTitle(meta, rule)));
  const [pages, elements] = [pagesIn(issues), elementsIn(issues)];
  const more = sources.length > 1 ? ` and ${plural(sources.length - 1, 'other line')}` : '';
  const shared =
    first.cause && !first.remedy && !first.source?.property && !first.source?.component ? first.cause : undefined;
  return {
    id: first.causeId ?? first.id,
    title:
      (titles.length > 1 ? `${titles[0]}, and ${plural(titles.length - 1, 'other failure')}` : titles[0]!) +
      subjectOf(first),
    issues,
    standing: first.standing,
    impact: IMPACTS.find((impact) => issues.some((issue) => issue.impact === impact))!,
    rules,
    criteria: distinct(issues.flatMap(({ criteria }) => criteria)),
    pages,
    reach: `${plural(issues.length, 'finding')}${elements > issues.length ? `, ${plural(elements, 'element')},` : ''} on ${plural(pages, 'page')}`,
    sources,
    origin:
      [shared, first.source && sourceText({ ...first.source, file: first.source.file.replace(INSTALLED, '') }) + more]
        .filter(Boolean)
        .join(': ') || undefined,
    remedy: remedyOf(first),
  };
}

/** New before known, then by how many findings the change clears, then by impact and by elements. */
export function priorities(
  issues: readonly Issue[],
  rules: SavedResults['rules'],
  standings: readonly Standing[] = ['new', 'rule-changed', 'known'],
): Priority[] {
  return byCause(issues.filter(({ standing }) => standings.includes(standing)))
    .map((alike) => priorityOf(alike, rules))
    .sort(
      (a, b) =>
        STANDINGS.indexOf(a.standing) - STANDINGS.indexOf(b.standing) ||
        Number(b.issues.some(({ blocking }) => blocking)) - Number(a.issues.some(({ blocking }) => blocking)) ||
        b.issues.length - a.issues.length ||
        IMPACTS.indexOf(a.impact) - IMPACTS.indexOf(b.impact) ||
        elementsIn(b.issues) - elementsIn(a.issues),
    );
}
