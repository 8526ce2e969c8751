// What Node and the page say to each other. No DOM, no Node.

export const KINDS = [
  'heading',
  'heading 1',
  'heading 2',
  'heading 3',
  'heading 4',
  'heading 5',
  'heading 6',
  'link',
  'button',
  'field',
  'textbox',
  'checkbox',
  'radio',
  'table',
  'list',
  'landmark',
  'image',
] as const;

/** What a screen reader can jump to. */
export type ReaderKind = (typeof KINDS)[number];

export const DIRECTIONS = ['left', 'right', 'up', 'down'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface Move {
  type: 'move';
  isForward: boolean;
  kind?: ReaderKind;
}

export type Command =
  | Move
  | { type: 'cell'; direction: Direction }
  | { type: 'activate' | 'current' }
  /** Takes in what has happened, so that it is not put down to what comes next. */
  | { type: 'catch up' }
  /** Waits for the page to answer a key or an action. */
  | { type: 'hear' };

/** One string, in which each thing that was said is a sentence. */
export const inSentences = (said: readonly string[]): string =>
  said.filter(Boolean).reduce((all, next) => (all ? `${all}${/[.!?:…。]$/.test(all) ? '' : '.'} ${next}` : next), '');
