const MOST_LISTED = 6;

/** The lines of a stored outline, without blank ones and without the indentation that a template literal adds. */
export function outlineLines(text: string): string[] {
  const lines = text
    .split('\n')
    .map((line) => line.trimEnd())
    .filter(Boolean);
  const margin = lines.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines.map((line) => line.slice(margin));
}

/** What tells two outlines apart, as sentences. None when they are the same. */
export function differences(expected: readonly string[], actual: readonly string[]): string[] {
  const at = [...expected, ''].findIndex((line, index) => line !== (actual[index] ?? ''));
  if (at < 0) return [];
  const missing = beyond(expected, actual);
  const added = beyond(actual, expected);
  const list = (heading: string, lines: string[]): string[] => {
    const more = lines.length > MOST_LISTED ? ` and ${lines.length - MOST_LISTED} more` : '';
    return lines.length === 0 ? [] : [`${heading}: ${lines.slice(0, MOST_LISTED).join('; ')}${more}.`];
  };
  const moved = missing.length + added.length === 0 ? [`Moved: ${actual[at]!.trim()}.`] : [];
  return [`It first differs at line ${at + 1}.`, ...list('Missing', missing), ...list('New', added), ...moved];
}

/** The lines that `others` has fewer of, wherever they are. */
function beyond(lines: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const line of others) left.set(line.trim(), (left.get(line.trim()) ?? 0) + 1);
  return lines
    .map((line) => line.trim())
    .filter((line) => {
      const count = left.get(line) ?? 0;
      left.set(line, count - 1);
      return count <= 0;
    });
}
