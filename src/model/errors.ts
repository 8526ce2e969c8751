import { closest, distance } from 'fastest-levenshtein';

/** A mistake or fault that the message explains in full, so that no stack trace is needed. */
export class CurbcutError extends Error {
  override name = 'CurbcutError';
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
