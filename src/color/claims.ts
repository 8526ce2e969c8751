import {
  BASIC_COLORS,
  type BasicColor,
  COLOR_WORDS,
  type ColorVocabulary,
  IDIOMS,
  MODIFIERS,
  PICTURES,
  SURFACES,
  THING_WORDS,
} from './vocabulary.js';

export interface ColorClaim {
  /** The words as written, with any modifier. */
  text: string;
  /** The colour word, in lower case. */
  word: string;
  modifier?: string;
  color: BasicColor;
  start: number;
  end: number;
  /** It is the whole label, or describes a part of an interface, as in "blue button". */
  describesElement: boolean;
}

export interface ClaimOptions {
  vocabulary?: ColorVocabulary;
}

interface Token {
  written: string;
  word: string;
  start: number;
  end: number;
  /** Only a space or a hyphen stands between it and the word before. */
  runsOn: boolean;
}

function tokenise(text: string, custom: readonly string[]): Token[] {
  const escaped = custom
    .toSorted((a, b) => b.length - a.length)
    .map((word) => `${word.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')}(?![\\p{L}\\p{N}])|`);
  let before = -Infinity;
  return [...text.matchAll(new RegExp(`${escaped.join('')}[\\p{L}\\p{N}]+(?:['’]s)?`, 'giu'))].map(
    ({ 0: written, index: start }) => {
      const runsOn = before >= 0 && /^[\s-]+$/.test(text.slice(before, start));
      before = start + written.length;
      return { written, word: written.toLowerCase(), start, end: before, runsOn };
    },
  );
}

const isCapitalised = (token: Token | undefined): boolean =>
  token !== undefined && /^\p{Lu}\p{Ll}/u.test(token.written);
const isPart = ({ word }: Token): boolean => SURFACES.has(word) || PICTURES.has(word);
const NAMES_A_COLOUR = /^colou?r(?:ed)?$/;

/** The colour words in a label that say how something looks: not names, idioms or things. */
export function findColorClaims(text: string, { vocabulary = {} }: ClaimOptions = {}): ColorClaim[] {
  const custom = new Map(Object.entries(vocabulary).map(([word, color]) => [word.toLowerCase(), color]));
  for (const [word, color] of custom) {
    if (!word.trim() || !BASIC_COLORS.includes(color))
      throw new TypeError(
        `The vocabulary maps "${word}" to "${color}". Map each word to one of ${BASIC_COLORS.join(', ')}.`,
      );
  }
  const tokens = tokenise(text, [...custom.keys()]);
  const colorOf = (token: Token | undefined): BasicColor | undefined =>
    token && (custom.get(token.word) ?? COLOR_WORDS.get(token.word)?.color);
  const isOnlyColour = tokens.every(
    (token) => colorOf(token) || MODIFIERS.has(token.word) || NAMES_A_COLOUR.test(token.word) || token.word === 'and',
  );

  return tokens.flatMap((token, index): ColorClaim[] => {
    const color = colorOf(token);
    const before = token.runsOn ? tokens[index - 1] : undefined;
    const next = tokens[index + 1]?.runsOn ? tokens[index + 1] : undefined;
    // In "navy blue" and "blue-green" the last word carries the claim.
    if (!color || colorOf(next)) return [];
    const lead = before && (MODIFIERS.has(before.word) || colorOf(before)) ? before : undefined;
    const following = tokens.slice(index + 1, index + 4);
    const stop = following.findIndex((later) => !later.runsOn || /^(?:of|to|in|on|for|from|with)$/.test(later.word));
    const describesElement = isOnlyColour || following.slice(0, stop < 0 ? undefined : stop).some(isPart);
    const isStated =
      isOnlyColour || (next !== undefined && (SURFACES.has(next.word) || NAMES_A_COLOUR.test(next.word)));

    if (!custom.has(token.word) && !isStated) {
      if (
        THING_WORDS.has(token.word) ||
        (token.word === 'orange' && !next && /^(?:an|the|one)$/.test(before?.word ?? ''))
      )
        return [];
      if (
        next &&
        IDIOMS.test(
          tokens
            .slice(index, index + 3)
            .map(({ word }) => word)
            .join(' '),
        )
      )
        return [];
      const inTitleCase = describesElement && tokens.every(isCapitalised) && (index === 0 || lead !== undefined);
      const isName =
        isCapitalised(token) &&
        (isCapitalised(next) ||
          (index > 0 && !lead && (token.runsOn || /^(?:mrs?|ms|dr)$/.test(tokens[index - 1]!.word))));
      if (isName && !inTitleCase) return [];
    }
    const start = (lead ?? token).start;
    const modifier = lead && MODIFIERS.has(lead.word) ? { modifier: lead.word } : {};
    return [
      {
        text: text.slice(start, token.end),
        word: token.word,
        ...modifier,
        color,
        start,
        end: token.end,
        describesElement,
      },
    ];
  });
}
