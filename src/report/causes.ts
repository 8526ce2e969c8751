// Finds the failures that one change would fix, across rules and pages.
import { nearestForAll, otherSide, type Pair, pairIn, type Side, sidesToChange } from '../color/shared-side.js';
import type { Source } from '../model/findings.js';
import { openingTag } from '../model/snippet.js';
import { placeText } from '../model/source-text.js';
import { shortHash } from '../settings/hash.js';
import { distinct, groupBy } from './collections.js';
import type { Issue } from './digest-types.js';
import { selectorText } from './text.js';

interface Cause {
  key: string;
  label: string;
}

/** Only a cause that several failures share is worth naming. */
function mark(issues: Issue[], { key, label }: Cause): void {
  if (issues.length < 2) return;
  const causeId = shortHash(issues[0]!.standing, key);
  for (const issue of issues) Object.assign(issue, { causeId, cause: label });
}

/** A served line moves from page to page, and a minified sheet has one line for all its rules. */
const declarationKey = ({ file, line, property, selector, served }: Source): string =>
  served && selector ? `${property} ${selector}` : `${file}:${line} ${property} ${selector}`;

function sourceOn({ source }: Issue, side: Side): Source | undefined {
  if (!source) return undefined;
  const { other, side: own = 'foreground', ...rest } = source;
  return own === side
    ? { ...rest, ...(side === 'background' && { side }) }
    : other && { ...other, ...(side === 'background' && { side }) };
}

/** What a finding's own message advises, knowing of no other. */
const OWN_ADVICE = / (?:The nearest text colour that passes|No text colour passes).*/;

interface Coloured {
  issue: Issue;
  pair: Pair;
  side: Side;
}

function remedy(alike: Coloured[]): void {
  const from = alike[0]!.pair[alike[0]!.side];
  const against = distinct(
    alike.map(({ pair, side }) => ({ color: pair[otherSide(side)], required: pair.required })),
    ({ color, required }) => `${color} ${required}`,
  );
  const to = nearestForAll(from, against);
  for (const { issue, side } of alike) {
    issue.remedy = { side, from, to, against: distinct(against.map(({ color }) => color)) };
    if (
      !to ||
      (side === 'foreground' && to === issue.measured?.suggestion) ||
      (alike.length === 1 && side === 'foreground')
    )
      continue;
    const advice = ` Change ${side === 'background' ? 'the background' : 'the text colour'} to ${to}.`;
    for (const told of [issue, ...issue.places]) told.message &&= told.message.replace(OWN_ADVICE, advice);
  }
}

function markColours(issues: Issue[]): void {
  const items = issues.map((issue) => ({ issue, pair: pairIn(issue.measured)! }));
  const keyOf = ({ issue, pair }: Omit<Coloured, 'side'>, side: Side): string => {
    const source = sourceOn(issue, side);
    return source ? `${pair[side]} ${declarationKey(source)}` : pair[side];
  };
  const sides = sidesToChange(items, keyOf);
  const groups = groupBy(
    items.map((item, at) => ({ ...item, side: sides[at]! })),
    (item) => keyOf(item, item.side),
  );
  // A colour that could not be traced joins the one declaration that is known to give it.
  for (const [key, alike] of groups) {
    const traced = [...groups.keys()].filter((other) => other.startsWith(`${key} `));
    if (traced.length !== 1) continue;
    groups.get(traced[0]!)!.push(...alike);
    groups.delete(key);
  }
  for (const [key, alike] of groups) {
    for (const { issue, side } of alike) issue.source = sourceOn(issue, side);
    remedy(alike);
    const [{ issue, pair, side }] = alike as [Coloured];
    const isOnePair = issue.remedy!.against.length === 1 && alike.every((other) => other.side === side);
    const colour = isOnePair ? `${pair.foreground} on ${pair.background}` : `the colour ${pair[side]}`;
    mark(
      alike.map((item) => item.issue),
      { key, label: issue.source?.property?.startsWith('--') ? `${issue.source.property}, ${colour}` : colour },
    );
  }
}

/** The rules that one scripted widget tends to break together. */
const OF_WIDGETS =
  /^(?:aria-|widget-|menuitem-name|nested-control|focusable-role|keyboard-reachable|list-structure|presentational-element)/;
/** Classes that start like this say nothing of which widget they are in. */
const OF_ANY_WIDGET =
  /^(?:btn|button|form|field|input|text|icon|item|link|list|flex|grid|block|inline|hidden|container|content|wrapper|row|col|clearfix)$/;

/** The word that a widget's classes start with, as `dropdown` in `dropdown-menu`. The element's own, or the nearest above. */
function widgetOf({ html, places }: Issue): string | undefined {
  const above = [
    ...selectorText(places[0]?.targets[0] ?? [])
      .replace(/\[.*?\]/g, '')
      .matchAll(/\.([\w-]+)/g),
  ].map(([, name]) => name!);
  const stems = [...openingTag(html).classes.slice(0, 1), ...above.slice(-2).reverse()].map(
    (name) => /^(?:[a-z]{1,3}-)?[a-z\d]{4,}/i.exec(name)?.[0],
  );
  return stems.find((stem) => stem && !OF_ANY_WIDGET.test(stem));
}

/**
 * A template is known by its classes or its own tag. Without those, only the same place in the items of one list,
 * table or widget shows that elements come from one.
 */
function templateOf({ html, places, source }: Issue): string | undefined {
  const { tag, role, classes } = openingTag(html);
  if (classes.length > 0 || tag.includes('-'))
    return [tag, ...classes.toSorted()].join('.') + (role && `[role=${role}]`);
  const selector = selectorText(places[0]?.targets[0] ?? []);
  const inItems = selector.replace(/\b((?:li|tr)(?:\.[\w-]+)?):nth-of-type\(\d+\)/g, '$1');
  const path = role ? inItems.replace(/:nth-of-type\(\d+\)$/, '') : inItems;
  // What no server sent was made by a script, which makes the children of one element alike.
  const made = source
    ? undefined
    : /([a-z\d]+\.[\w-]+)(?::nth-of-type\(\d+\))? > \w+(?::nth-of-type\(\d+\))?$/.exec(selector)?.[1];
  return path !== selector ? path : made && `${made} > ${tag}`;
}

/** The message without what differs between instances of a template. */
const faultIn = ({ rule, message }: Issue): string => `${rule} ${message.replace(/"[^"]*"|\d+/g, '')}`;

/** Surest first. Each takes the failures that it finds company for, and leaves the rest to the next. */
const WAYS: ((issue: Issue) => Cause | undefined)[] = [
  ({ source }) =>
    source?.property && !source.component
      ? { key: declarationKey(source), label: `${source.property} at ${placeText(source)}` }
      : undefined,
  ({ source }) =>
    source?.component
      ? { key: `${source.component} ${source.file}`, label: `component ${source.component}` }
      : undefined,
  ({ rule, measured }) =>
    measured?.foreground && measured.background
      ? {
          key: `${rule} ${measured.foreground} ${measured.background}`,
          label: `${measured.foreground} on ${measured.background}`,
        }
      : undefined,
  (issue) => {
    const widget = (OF_WIDGETS.test(issue.rule) || openingTag(issue.html).role) && widgetOf(issue);
    return widget ? { key: `widget ${widget}`, label: `the "${widget}" widget` } : undefined;
  },
  (issue) => {
    // What is traced to a style has nothing to do with the markup, and a component is its own template.
    const template =
      issue.source?.property || issue.source?.component || issue.measured?.foreground ? undefined : templateOf(issue);
    return template ? { key: `${template} ${faultIn(issue)}`, label: template } : undefined;
  },
  ({ places: [place], source, html }) => {
    const selector = selectorText(place?.targets[0] ?? []);
    return selector && !source?.property ? { key: `${place!.page} ${selector} ${html}`, label: selector } : undefined;
  },
];

export function markCauses(issues: Issue[]): void {
  const failures = issues.filter(({ outcome, answer }) => outcome === 'failed' && !answer);
  for (const same of groupBy(failures, ({ standing }) => standing).values()) {
    const isColour = (issue: Issue): boolean =>
      pairIn(issue.measured) !== undefined && issue.source?.property !== 'opacity';
    markColours(same.filter(isColour));
    for (const way of WAYS) {
      const open = same.filter((issue) => !issue.causeId && !isColour(issue) && way(issue));
      for (const alike of groupBy(open, (issue) => way(issue)!.key).values()) mark(alike, way(alike[0]!)!);
    }
  }
}
