// ARIA-AT's assertions are sentences for a person. This finds the words in which the built-in reader would meet each.

/** Where the reader has a word of its own for a role or a state. */
const OUR_WORDS = new Map([
  ['unchecked', 'not checked'],
  ['not valid', 'invalid'],
]);

const bare = (text: string): string => ` ${(text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join(' ')} `;

function patternFor(statement: string): string {
  const quoted = /'(.+?)(?:'[^']*)?$/.exec(statement)?.[1];
  const number = /\d+/.exec(quoted ?? statement)?.[0];
  const words = bare(quoted ?? '').trim();
  const forms: [RegExp, string][] = [
    [/boundary/, bare(statement.split(' boundary')[0]!).trim()],
    [/^(?:Support for edit|The ability to enter)/, 'textbox|editable|spin button'],
    [/^Position/, `${number} of \\d+`],
    [/^Number of rows/, `${number} rows?`],
    [/^Number of columns/, `${number} columns?`],
    [/^Number of/, `\\d+ of ${number}|${number} items?`],
    [/^Row number/, `row ${number}`],
    [/^Column number/, `column ${number}`],
    [/^Heading level/, `level ${number}`],
    [/^Some or all/, words.split(' ').slice(0, 5).join(' ')],
    [/^(?:State|Change in state)/, `(?<!not )${OUR_WORDS.get(words) ?? words}`],
  ];
  return forms.find(([start]) => start.test(statement))?.[1] ?? words;
}

/** Nothing for an assertion on a reader's own modes and cursor, or on what it must leave out. */
export function testFor(statement: string): ((said: string) => boolean) | undefined {
  if (statement.startsWith('Screen reader') || statement.includes('not conveyed')) return undefined;
  const pattern = patternFor(statement);
  if (!pattern) throw new Error(`This kind of assertion is not known: ${statement}`);
  return (said) => new RegExp(` (?:${pattern}) `).test(bare(said));
}
