import { closest, distance } from 'fastest-levenshtein';

const OTHERS_FRAME = /[\\/](?:curbcut[\\/]dist|node_modules[\\/]mocha)[\\/]|[ (]node:/;

/** A stack of this text and of those frames that are neither Curbcut's, Mocha's nor Node's. */
export const withUsersFrames = (text: string, stack = ''): string =>
  [text, ...stack.split('\n').filter((line) => /^ {4}at .*:\d+:\d+\)?$/.test(line) && !OTHERS_FRAME.test(line))].join(
    '\n',
  );

/** A mistake or fault that the message explains in full, so that no stack trace is needed. */
export class CurbcutError extends Error {
  override name = 'CurbcutError';

  /** A test runner prints the stack, in which only the user's own lines are of use. */
  constructor(...args: ConstructorParameters<ErrorConstructor>) {
    super(...args);
    this.stack = withUsersFrames(`${this.name}: ${this.message}`, this.stack);
  }
}

/** ` Did you mean "x"?`, or nothing when no name comes near. */
export function didYouMean(given: string, known: readonly string[]): string {
  if (known.length === 0) return '';
  const lowered = known.map((name) => name.toLowerCase());
  const sought = given.toLowerCase();
  let nearest: string | undefined = closest(sought, lowered);
  if (distance(sought, nearest) > Math.max(2, sought.length / 2)) {
    nearest = sought.length > 2 ? lowered.find((name) => name.includes(sought) || sought.includes(name)) : undefined;
  }
  return nearest === undefined ? '' : ` Did you mean "${known[lowered.indexOf(nearest)]}"?`;
}

export function unknownName(kind: string, given: string, known: readonly string[], hint?: string): CurbcutError {
  const choices = hint ?? `Choose from: ${known.join(', ')}.`;
  return new CurbcutError(`Unknown ${kind} "${given}".${didYouMean(given, known)} ${choices}`);
}

export function rejectUnknownOptions(options: object, known: readonly string[]): void {
  const stray = Object.keys(options).find((key) => !known.includes(key));
  if (stray !== undefined) throw unknownName('option', stray, known);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
