import type { Command } from './commands.js';

export type ReaderName = 'built-in' | 'orca';

export interface Speech {
  said: string[];
  /** What was said since the last command, and not because of this one. */
  earlier: string[];
}

/** What differs between the built-in reader and Orca. */
export interface Speaker {
  readonly name: ReaderName;
  /** Puts the cursor at focus, or else at the top. */
  start(): Promise<void>;
  obey(command: Exclude<Command, { type: 'hear' }>): Promise<Speech>;
  press(key: string): Promise<Speech>;
  /** What is said while `action` runs, and until the page has come to rest. */
  during(action: () => unknown): Promise<Speech>;
  /** What has been said since the last command. */
  more(): Promise<Speech>;
}
