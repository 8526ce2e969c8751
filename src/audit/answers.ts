// Applies people's answers to the questions of one audit.
import { isStableName } from '../engine/dom/identity.js';
import { answerIn, type Answers, type QuestionAnswer } from '../model/answers.js';
import { type AuditResult, type Finding, type Outcome, worseOutcome } from '../model/findings.js';
import { openingTag } from '../model/snippet.js';
import { shortHash } from '../settings/hash.js';
import { formerlyRedacted, redact } from '../settings/secrets.js';
import { baselinePage, storedNames } from './page-names.js';

/** These hold generated names, or what a test typed. */
const PASSING_ATTRIBUTE =
  /^(?:id|for|form|list|headers|name|nonce|value|data-.*|_.*|ng-.*|aria-(?:labelledby|describedby|controls|owns|details|errormessage|activedescendant))$/;

const withoutNumbers = (text: string): string => text.replace(/\d+/g, '0');
const withoutHosts = (text: string): string => text.replace(/(?:blob:)?https?:\/\/[^/\s"')]*/g, '');

function lastingAttribute(_: string, name: string, value: string): string {
  if (PASSING_ATTRIBUTE.test(name)) return '';
  if (name === 'class')
    return value
      .split(/\s+/)
      .filter(isStableName)
      .sort()
      .map((word) => ` .${word}`)
      .join('');
  const isAddress = /^(?:href|src|srcset|data|action|poster)$/.test(name);
  return ` ${name}=${isAddress ? baselinePage(value.replace(/\?.*/, '')) : value}`;
}

/**
 * A hash of what a person sees when answering: the question and the element's markup. As in a fingerprint, generated
 * names, hosts and the numbers in running text are left out. A question about a whole page is that page's own.
 */
export function judgedIn({ message, html }: Finding, page: string): string {
  const markup = withoutHosts(html)
    .replace(/ ([^\s=>]+)="([^"]*)"/g, lastingAttribute)
    .replace(/>[^<]+/g, withoutNumbers);
  const question = withoutHosts(message).replace(/"[^"]*"/g, withoutNumbers);
  return shortHash(question, markup, /^(?:html|body)$/.test(openingTag(html).tag) ? baselinePage(page) : '');
}

export const isQuestion = ({ outcome, answer }: Finding): boolean => outcome === 'cantTell' || answer !== undefined;

/** Every question of an audit, answered or not. */
export const questionsIn = <Item extends Finding>(audit: { findings: Item[]; answered?: Item[] }): Item[] => [
  ...audit.findings.filter(isQuestion),
  ...(audit.answered ?? []),
];

export interface Match {
  entry: QuestionAnswer;
  /** False when it was given for what this question's element used to be. */
  holds: boolean;
}

/** The answer to each of one page's questions that has or had one. */
export function matchAnswers(answers: Answers, page: string, questions: readonly Finding[]): Map<Finding, Match> {
  const names = storedNames(page).map(baselinePage);
  // Those that name the page come first.
  const here = [
    ...answers.questions.filter(({ pages }) => pages?.some((name) => names.includes(name))),
    ...answers.questions.filter(({ pages }) => !pages),
  ];
  const matches = new Map<Finding, Match>();
  if (here.length === 0) return matches;
  for (const question of questions) {
    // An answer is given in a report, where secrets are masked.
    const judged = [String, redact, formerlyRedacted].flatMap((mask) => {
      const shown = { ...question, message: mask(question.message), html: mask(question.html) };
      return storedNames(page).map((name) => judgedIn(shown, name));
    });
    const entry = here.find(
      (given) => given.fingerprint === question.fingerprint && (!given.judged || judged.includes(given.judged)),
    );
    if (entry) matches.set(question, { entry, holds: true });
  }
  const used = new Set([...matches.values()].map(({ entry }) => entry));
  for (const question of questions.filter((open) => !matches.has(open))) {
    const entry = here.find(
      (given) =>
        !used.has(given) &&
        given.rule === question.rule &&
        (given.fingerprint === question.fingerprint || given.selector === question.target.join(' >>> ')),
    );
    if (entry) matches.set(question, { entry, holds: false });
  }
  return matches;
}

type Answerable<Item> = Pick<AuditResult, 'outcomes' | 'untested'> & { findings: Item[]; answered?: Item[] };

function decided<Item extends Finding>({ answer: _, lapsedAnswer: __, ...question }: Item, match?: Match): Item {
  const outcome = match?.holds && match.entry.result === 'failed' ? 'failed' : 'cantTell';
  // What the baseline knew was another outcome.
  const isNews = outcome !== question.outcome && question.status !== undefined && question.status !== 'waived';
  return {
    ...question,
    outcome,
    ...(isNews && { status: 'new' }),
    ...(match && { [match.holds ? 'answer' : 'lapsedAnswer']: answerIn(match.entry) }),
  } as Item;
}

/** A failed question becomes a failure, and a passed one leaves the findings. Answers applied earlier are replaced. */
export function withAnswers<Item extends Finding, Audit extends Answerable<Item>>(
  answers: Answers,
  page: string,
  audit: Audit & Answerable<Item>,
): Audit {
  const questions = questionsIn<Item>(audit);
  if (questions.length === 0) return audit;
  const matches = matchAnswers(answers, page, questions);
  const all = [...audit.findings, ...(audit.answered ?? [])].map((finding) =>
    isQuestion(finding) ? decided(finding, matches.get(finding)) : finding,
  );
  const findings = all.filter(({ answer }) => answer?.result !== 'passed');
  const answered = all.filter(({ answer }) => answer?.result === 'passed');
  const outcomes = { ...audit.outcomes };
  for (const id of new Set(questions.map(({ rule }) => rule))) {
    const atBest: Outcome = audit.untested.some(({ rules }) => rules.includes(id)) ? 'untested' : 'passed';
    outcomes[id] = findings.reduce<Outcome>(
      (worst, { rule, outcome }) => (rule === id ? worseOutcome(worst, outcome) : worst),
      atBest,
    );
  }
  const { answered: _, ...rest } = audit;
  return { ...rest, outcomes, findings, ...(answered.length > 0 && { answered }) } as Audit;
}
