export const BASIC_COLORS = [
  'red',
  'orange',
  'yellow',
  'green',
  'blue',
  'purple',
  'pink',
  'brown',
  'gray',
  'black',
  'white',
] as const;

export type BasicColor = (typeof BASIC_COLORS)[number];

/** Further words, such as a brand's, each with the basic colour that it stands for. */
export type ColorVocabulary = Readonly<Record<string, BasicColor>>;

/** A word after a slash names a second basic colour that people also use the first word for. */
const WORDS: Record<BasicColor, string> = {
  red: 'red crimson scarlet maroon/brown ruby burgundy/purple vermilion/orange carmine cherry',
  orange: 'orange coral/pink salmon/pink peach/pink tangerine amber/yellow apricot rust/brown',
  yellow: 'yellow gold/orange golden/orange cream/white beige/brown lemon mustard',
  green: 'green lime olive emerald mint sage/gray forest jade chartreuse/yellow',
  blue: 'blue navy teal/green cyan azure cobalt indigo/purple cerulean sapphire turquoise/green aqua/green',
  purple: 'purple violet lavender magenta/pink plum mauve/pink lilac amethyst fuchsia/pink',
  pink: 'pink rose/red blush',
  brown: 'brown tan chocolate/orange coffee sienna umber khaki/yellow bronze/orange taupe/gray',
  gray: 'gray grey charcoal/black silver slate/blue ash',
  black: 'black ebony',
  white: 'white ivory',
};

export interface ColorWord {
  color: BasicColor;
  also?: BasicColor;
}

export const COLOR_WORDS: ReadonlyMap<string, ColorWord> = new Map(
  BASIC_COLORS.flatMap((color) =>
    WORDS[color].split(' ').map((entry): [string, ColorWord] => {
      const [word, also] = entry.split('/');
      return [word!, { color, also: also as BasicColor | undefined }];
    }),
  ),
);

const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));

export const MODIFIERS = wordSet('dark light bright pale deep vivid dull soft muted pastel neon');

/** First of all these are things, and only in some phrases colours. */
export const THING_WORDS = wordSet(
  'amber amethyst apricot aqua ash azure blush bronze burgundy charcoal cherry chocolate cobalt coffee coral cream ebony emerald forest gold golden ivory jade lavender lemon lilac lime mint mustard navy olive peach plum rose ruby rust sage salmon sapphire sienna silver slate tan tangerine',
);

/** Parts of an interface that have a colour, but depict nothing. */
export const SURFACES = wordSet(
  'background badge banner bar border box button circle dot header highlight indicator line link marker panel square swatch tab text triangle',
);

export const PICTURES = wordSet('arrow check checkmark cross flag heart icon light logo sign star symbol tick');

/** Set phrases in which a colour word does not describe a look. */
export const IDIOMS =
  /^(?:black (?:friday|box testing|list|market|hole|history|sea|pepper|tea|coffee)|white (?:paper|house|list|space|noise|label|wine|collar)|red (?:tape|team|herring|sea|wine|meat|hat|eye)|green (?:energy|card|party|tea|deal|belt|thumb)|blue (?:chip|collar|moon|cheese|print)|gr[ae]y (?:area|matter|market)|yellow (?:pages|fever)|orange (?:juice|peel|zest|tree|county)|brown (?:sugar|rice))\b/;
