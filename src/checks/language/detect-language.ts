export interface Detection {
  /** `match` also covers near ties; `unknown` is text too short or odd to tell. */
  verdict: 'match' | 'mismatch' | 'doubt' | 'unknown' | 'unsupported';
  language?: string;
}

/** Subtags that the detector knows under another name, or cannot tell from a close relative. */
const DETECTED_AS: Readonly<Record<string, string[]>> = {
  bs: ['hr', 'sr'],
  cmn: ['zh'],
  fil: ['tl'],
  hr: ['hr', 'sr'],
  id: ['ms'],
  iw: ['he'],
  nb: ['no'],
  nn: ['no'],
  sr: ['sr', 'hr'],
  yue: ['zh'],
};

/** Its tables take a moment to read, so it is not loaded with the package. */
export const loadDetector = (): Promise<typeof import('eld/extrasmall')> => import('eld/extrasmall');

const words = new Intl.Segmenter(undefined, { granularity: 'word' });

export function countWords(text: string, enough: number): number {
  let count = 0;
  for (const { isWordLike, segment } of words.segment(text))
    if (isWordLike && /\p{L}/u.test(segment) && ++count === enough) break;
  return count;
}

/** Little words that only a sentence has. On a few words, a close score is no reason to ask without one of them. */
const FUNCTION_WORDS: Readonly<Record<string, string>> = {
  de: 'der die das und ist nicht mit von zu ein eine für über',
  en: 'the and of to is are with for from this that over at by',
  es: 'el los las y es con para por una que del sobre',
  fr: 'le les des et est avec pour une que du sur dans',
  it: 'il gli e è con per una che della di su',
  nl: 'het een en van met voor niet op dat',
  pt: 'os as e é com para uma que do da em',
};

const hasGrammarOf = (language: string, passage: string): boolean =>
  passage.split(/\s+/).some((word) => FUNCTION_WORDS[language]?.split(' ').includes(word));

/**
 * Whether a text may be no more than a few labels, which languages of one script borrow from each other. A word counts
 * once: a small page repeats its title in its heading, and each label in its field's name.
 */
export function isOnlyLabels(language: string, text: string, fewerThan: number): boolean {
  const different = [...new Set(text.toLowerCase().split(/\s+/))].join(' ');
  const isLatin = !/(?!\p{sc=Latin})\p{L}/u.test(text);
  return isLatin && !hasGrammarOf(language, different) && countWords(different, fewerThan) < fewerThan;
}

/** A name keeps its form in any language. */
const isMoreThanNames = (passage: string): boolean => /(?:^|\s)[\p{Ll}\p{Lo}]/u.test(passage);

/** The detector scores each language from 0 to 1. Below `doubt` the best one is ignored; from `sure` it can fail a text. */
const LEAST_SCORE = { doubt: 0.55, sure: 0.7 };
const NEAR_TIE = 0.04;
const SENTENCE_WORDS = 8;
const PHRASE_WORDS = 5;
/** The lead over the declared language that fails a text. Less text needs a wider one. */
const SURE_MARGIN = { sentence: 0.15, phrase: 0.2, words: 0.4 };

async function detectPassage(declared: string, passage: string): Promise<Detection> {
  const { eld } = await loadDetector();
  const names = DETECTED_AS[declared] ?? [declared];
  if (!Object.values(eld.info().Languages).some((known) => names.includes(known))) return { verdict: 'unsupported' };
  const result = eld.detect(passage);
  const scores = result.getScores();
  const best = scores[result.language] ?? 0;
  const margin = best - Math.max(...names.map((name) => scores[name] ?? 0));
  if (best > 0 && margin < NEAR_TIE) return { verdict: 'match' };
  const count = countWords(passage, SENTENCE_WORDS);
  if (count < 2 || !result.isReliable() || best < LEAST_SCORE.doubt) return { verdict: 'unknown' };
  const length = count >= SENTENCE_WORDS ? 'sentence' : count >= PHRASE_WORDS ? 'phrase' : 'words';
  const isSure = best >= LEAST_SCORE.sure && margin >= SURE_MARGIN[length];
  if (length !== 'sentence' && !(isSure ? isMoreThanNames(passage) : hasGrammarOf(result.language, passage)))
    return { verdict: 'unknown' };
  return { verdict: isSure ? 'mismatch' : 'doubt', language: result.language };
}

/** Whether passages from one element are in its declared language, weighing each by its length. */
export async function detectLanguage(declared: string, passages: readonly string[]): Promise<Detection> {
  const found = await Promise.all(
    passages.map(async (passage) => ({ ...(await detectPassage(declared, passage)), weight: passage.length })),
  );
  const weightOf = (...verdicts: string[]): number =>
    found.reduce((sum, { verdict, weight }) => sum + (verdicts.includes(verdict) ? weight : 0), 0);
  if (weightOf('unsupported') > 0) return { verdict: 'unsupported' };
  if (weightOf('match') >= weightOf('mismatch', 'doubt'))
    return { verdict: weightOf('match') > 0 ? 'match' : 'unknown' };
  const { language } =
    found.find(({ verdict }) => verdict === 'mismatch') ?? found.find(({ verdict }) => verdict === 'doubt')!;
  return {
    verdict: weightOf('match') === 0 && weightOf('mismatch') >= weightOf('doubt') ? 'mismatch' : 'doubt',
    language,
  };
}

export const languageName = (subtag: string): string =>
  new Intl.DisplayNames('en', { type: 'language' }).of(subtag) ?? subtag;
