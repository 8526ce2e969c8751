// Tells from a Selenium command what a test is doing.
import { Key, type WebElement } from 'selenium-webdriver';
import type { Command } from 'selenium-webdriver/lib/command.js';
import { keyLabel } from '../../src/browser/keys.js';
import { withoutCredentials } from '../../src/settings/credentials.js';
import { type Gesture, gesturesOf } from './gestures.js';

export type Frame = WebElement | number;

export type Call =
  | { kind: 'get'; address: string }
  | { kind: 'history' | 'answer'; name: string; reloads?: boolean }
  | { kind: 'click' | 'clear' | 'submit'; element: WebElement }
  | { kind: 'type'; element: WebElement; text: string }
  | { kind: 'actions'; gestures: Gesture[] }
  /** The document is about to go out of the driver's reach. */
  | { kind: 'leave' | 'quit'; closes?: boolean }
  | { kind: 'frame'; to: Frame | 'parent' | 'top' };

const NAMED: Readonly<Record<string, Call>> = {
  goBack: { kind: 'history', name: 'go back' },
  goForward: { kind: 'history', name: 'go forward' },
  refresh: { kind: 'history', name: 'refresh the page', reloads: true },
  acceptAlert: { kind: 'answer', name: 'accept the alert' },
  dismissAlert: { kind: 'answer', name: 'dismiss the alert' },
  close: { kind: 'leave', closes: true },
  switchToWindow: { kind: 'leave' },
  switchToFrameParent: { kind: 'frame', to: 'parent' },
  quit: { kind: 'quit' },
};

/** Nothing for a command that only reads. */
export function callOf(command: Command): Call | undefined {
  const name = command.getName();
  const { id, url, text, script, args, actions } = command.getParameters() as Record<string, never>;
  switch (name) {
    case 'get':
      return { kind: 'get', address: String(url) };
    case 'clickElement':
      return { kind: 'click', element: id! };
    case 'clearElement':
      return { kind: 'clear', element: id! };
    case 'sendKeysToElement':
      return { kind: 'type', element: id!, text: String(text) };
    case 'actions':
      return { kind: 'actions', gestures: gesturesOf(actions!) };
    case 'executeScript':
      // WebDriver has no command for `submit()`, so Selenium sends this script.
      return String(script).startsWith('/* submitForm */') ? { kind: 'submit', element: args![0] } : undefined;
    // A step that comes by another way than WebDriver's own commands, and brings its name.
    case 'otherStep':
      return { kind: 'history', name: command.getParameter('name'), reloads: command.getParameter('reloads') };
    case 'switchToFrame':
      return { kind: 'frame', to: id ?? 'top' };
    default:
      return NAMED[name];
  }
}

/** Selenium sends some of its own reads as scripts, each with its name in a comment. */
export const isOwnScript = (command: Command): boolean =>
  /^execute(?:Async)?Script$/.test(command.getName()) && !/^\/\* \w+ \*\//.test(String(command.getParameter('script')));

/** The promises among a command's parameters, such as elements that are still being looked for. */
export function pendingIn(value: unknown, seen = new Set<unknown>()): PromiseLike<unknown>[] {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  if (typeof (value as WebElement).getId === 'function') return [(value as WebElement).getId()];
  if (typeof (value as PromiseLike<unknown>).then === 'function')
    return [Promise.resolve(value).then((settled) => Promise.all(pendingIn(settled, seen)))];
  return Object.values(value).flatMap((item) => pendingIn(item, seen));
}

export function elementOf(call: Call): WebElement | undefined {
  if ('element' in call) return call.element;
  if (call.kind !== 'actions') return undefined;
  const pointed = call.gestures.filter((gesture) => gesture.kind !== 'other');
  return pointed.findLast(({ point }) => point?.origin)?.point?.origin;
}

/** What a call types, with Selenium's codes for named keys. */
export function typedBy(call: Call): string {
  if (call.kind === 'type') return call.text;
  return call.kind === 'actions' ? call.gestures.map((one) => (one.kind === 'other' ? one.typed : '')).join('') : '';
}

export const NAMED_KEYS = /[\t\n\ue000-\uf8ff]/;

/** Typed text is never told, since it may be a password. */
export function stepName(call: Call, target: string): string {
  if ('name' in call) return call.name;
  if (call.kind === 'get') return `open ${withoutCredentials(call.address.replace(/\/\/[^/]*@/, '//')).slice(0, 200)}`;
  if (call.kind === 'submit') return target.startsWith('form') ? `submit ${target}` : `submit the form of ${target}`;
  const pointer = call.kind === 'actions' ? call.gestures.findLast(({ kind }) => kind !== 'other') : undefined;
  if (pointer) return `${pointer.kind === 'hover' ? 'hover over' : pointer.kind} ${target}`;
  if (call.kind !== 'type' && call.kind !== 'actions') return `${call.kind} ${target}`;
  const keys = [...typedBy(call).replaceAll(Key.NULL, '')];
  if (keys.length === 0) return 'perform actions';
  const isKey = keys.length <= 2 && keys.every((key) => NAMED_KEYS.test(key));
  return isKey ? `press ${keys.map(keyLabel).join('+')} on ${target}` : `type into ${target}`;
}
