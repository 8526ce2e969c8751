const core = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

function isSubsequence(part: string, whole: string): boolean {
  const letters = [...part];
  let found = 0;
  for (const letter of whole) if (letter === letters[found]) found++;
  return found === letters.length;
}

/** What a mask leaves in an empty field, such as `+1 (___)` or `0.00`. */
const isMaskRemnant = (value: string): boolean => /^0*$/.test(core(value)) || /^\W+\d{1,3}\W*[\W_]*$/.test(value);

/** Whether a field that held `before` and now holds `after` took `text`. Masks and formatters may have had their say. */
export function tookText(text: string, before: string, after: string): boolean {
  const [wanted, old, got] = [core(text), core(before), core(after)];
  if (got === wanted) return true;
  if (wanted === '') return isMaskRemnant(after) || after !== before;
  // A field for tags empties itself at a separator.
  if (got === '') return /[,; ]$/.test(text);
  const isAdded = got === old + wanted || got === wanted + old;
  if (isAdded && old !== '') return isMaskRemnant(before);
  if (!isSubsequence(got, wanted)) return after !== before || isSubsequence(wanted, got);
  // Letters are missing. A length limit cuts off the end, and boxes for a code take one digit each.
  if (wanted.startsWith(got)) return got.length > 1 || /\d/.test(wanted);
  // A filter drops every letter of a kind, and a number drops its leading zeros.
  const kept = [...wanted].filter((letter) => got.includes(letter)).join('');
  return kept.startsWith(got) || Number(got) === Number(wanted);
}
