import type { WebDriver, WebElement } from 'selenium-webdriver';
import type { NoteList } from '../../engine/acting/notes.js';
import type { Trigger } from './page/triggers.js';
import type { RuleRef } from '../../model/probe-rules.js';

/** How much of the keyboard a state is tried with. A walk would close a popup, and only a modal one can trap. */
export type Thoroughness = 'passive' | 'reach' | 'walk' | 'traps';

/** What trying one trigger can ask of the exploration. */
export interface Visit {
  driver: WebDriver;
  trigger: Trigger;
  wants(rule: RuleRef): boolean;
  /** Audits and photographs the state that is open. */
  see(roots: WebElement[], thoroughness: Thoroughness): Promise<void>;
  note(notes: NoteList): void;
  /** Puts the page back, by loading it again if it must and may. Gives whether the trigger can be tried again. */
  putBack(): Promise<boolean>;
  /** True the first time that it is given this key. */
  isFirst(key: string): boolean;
}

export interface Tried {
  /** The step that shows its state, or that would. */
  step: string;
  /** Why a state that it has, or may have, was not seen in full. */
  gap?: string;
  mayHoldMore?: boolean;
}
