import { statSync } from 'node:fs';
import type { Click } from '../src/session/input/input.js';
import { parseKey } from '../src/browser/keys.js';
import { CurbcutError, rejectUnknownOptions, unknownName } from '../src/model/errors.js';
import { isRecord } from '../src/settings/validation.js';

export interface ActionOptions {
  /** How long to wait, in milliseconds. By default it is the page's `timeout`. */
  timeout?: number;
}

export interface ClickOptions extends ActionOptions {
  button?: 'left' | 'middle' | 'right';
  /** Keys to hold meanwhile. */
  modifiers?: readonly ('Alt' | 'Control' | 'Meta' | 'Shift')[];
}

export interface DragOptions extends ActionOptions {
  /** What does the same by keyboard, with focus on the element. Without them, replay asks a question and uses the mouse. */
  keys?: readonly string[];
}

export interface WaitOptions extends ActionOptions {
  /** `visible` by default. `hidden` is also met when the element is gone. */
  state?: 'visible' | 'hidden';
  /** Text that it must contain. */
  text?: string | RegExp;
}

const BUTTONS = ['left', 'middle', 'right'];
const MODIFIERS = ['Alt', 'Control', 'Meta', 'Shift'];

export function checkActionOptions(options: unknown, ...known: string[]): void {
  if (!isRecord(options) || options instanceof RegExp)
    throw new CurbcutError(`The options must be an object, such as { ${known[0]}: … }, but got ${String(options)}.`);
  rejectUnknownOptions(options, known);
}

export function checkKeys(option: string, keys: readonly string[] | undefined): void {
  if (keys === undefined) return;
  if (!Array.isArray(keys)) throw new CurbcutError(`"${option}" must be a list of keys, but is ${String(keys)}.`);
  keys.forEach(parseKey);
}

export function checkClick(options: ClickOptions): Click {
  checkActionOptions(options, 'button', 'modifiers', 'timeout');
  const { button, modifiers } = options;
  if (button !== undefined && !BUTTONS.includes(button)) throw unknownName('button', String(button), BUTTONS);
  checkKeys('modifiers', modifiers);
  const stray = modifiers?.find((key) => !MODIFIERS.includes(key));
  if (stray !== undefined) throw unknownName('modifier', stray, MODIFIERS);
  return { button, modifiers };
}

export function checkFiles(files: string | readonly string[]): string[] {
  const paths = [files].flat();
  for (const path of paths) {
    if (typeof path !== 'string' || !statSync(path, { throwIfNoEntry: false })?.isFile())
      throw new CurbcutError(`setFiles() takes paths of files, but there is no file at ${String(path)}.`);
  }
  return paths;
}
