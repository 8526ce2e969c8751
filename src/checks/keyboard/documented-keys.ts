const MODIFIERS: Record<string, string> = {
  ctrl: 'Control',
  control: 'Control',
  strg: 'Control',
  alt: 'Alt',
  option: 'Alt',
  shift: 'Shift',
  cmd: 'Meta',
  command: 'Meta',
  meta: 'Meta',
};

const NAMED: Record<string, string> = {
  esc: 'Escape',
  escape: 'Escape',
  enter: 'Enter',
  return: 'Enter',
  space: 'Space',
  spacebar: 'Space',
  tab: 'Tab',
  home: 'Home',
  end: 'End',
  up: 'ArrowUp',
  down: 'ArrowDown',
  left: 'ArrowLeft',
  right: 'ArrowRight',
};

const MODIFIER = Object.keys(MODIFIERS).join('|');
const KEY = `(?:f1[0-2]|f[1-9]|${Object.keys(NAMED).join('|')}|[a-z0-9])(?![a-z0-9])|[.,;/\\[\\]\\\\\`]`;
const CHORD = `\\b((?:(?:${MODIFIER})(?: key)?(?: ?[+-] ?| and | plus | ))+)(?:the )?["'“‘]?(${KEY})`;
const LONE = `\\b(?:press(?:ing)?|hit|type|use) (?:the )?(?:key |letter )?["'“‘]?(?!(?:a|i) (?!to|key))(${KEY})|\\b(f1[0-2]|f[1-9])\\b`;
const LEAVING = /exit|leave|escape|out of|move|quit|close|next|continue|release|skip|focus/i;

/** The browser acts on these itself: they would reload, close or leave the page. */
const BROWSER_KEYS =
  /^(?:(?:Control|Meta)\+(?:Shift\+)?[wqrtnpso]|Alt\+(?:F4|Home|ArrowLeft|ArrowRight)|(?:.*\+)?F(?:5|11|12))$/;

const MOST_KEYS = 8;

/** The keys that a text tells its reader to press, those near words about leaving first. */
export function documentedKeys(text: string): string[] {
  const found = [...text.matchAll(new RegExp(`${CHORD}|${LONE}`, 'gi'))].map((match) => {
    const held = match[1]?.toLowerCase().match(new RegExp(MODIFIER, 'g')) ?? [];
    const key = (match[2] ?? match[3] ?? match[4]!).toLowerCase();
    const name = NAMED[key] ?? (key.length > 1 ? key.toUpperCase() : key);
    return {
      chord: [...new Set(held.map((modifier) => MODIFIERS[modifier])), name].join('+'),
      aboutLeaving: LEAVING.test(text.slice(Math.max(0, match.index - 60), match.index + 80)),
    };
  });
  const chords = found.toSorted((a, b) => Number(b.aboutLeaving) - Number(a.aboutLeaving)).map(({ chord }) => chord);
  const isUsable = (chord: string): boolean =>
    !BROWSER_KEYS.test(chord) && !/^(?:(?:Shift\+)?Tab|Enter|Space)$/.test(chord);
  return [...new Set(chords)].filter(isUsable).slice(0, MOST_KEYS);
}
