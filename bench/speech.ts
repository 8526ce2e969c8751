// Scores the built-in screen reader on the test plans of the W3C's ARIA-AT project: each command that a plan gives for
// NVDA is carried out, and each assertion of priority 1 or 2 is looked for in what was said.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { type ScreenReader, screenReader } from '../index.js';
import type { Direction, ReaderKind } from '../src/reader/commands.js';
import { testFor } from './speech-claims.js';
import { folderSite, runBench, usage } from './support.js';

const [folder = '', only = ''] = process.argv.slice(2);
if (!existsSync(join(folder, 'commands.json')))
  usage('bench/speech.ts <the tests folder of w3c/aria-at> [part of a name]');

const TARGET = 0.97;
/** Readers divide a page into lines differently, so reading on gets this many moves more than NVDA takes. */
const EXTRA_MOVES = 4;

/** NVDA's keys in browse mode. */
const JUMPS = new Map(
  Object.entries<ReaderKind>({
    b: 'button',
    e: 'textbox',
    f: 'field',
    h: 'heading',
    k: 'link',
    r: 'radio',
    t: 'table',
    three: 'heading 3',
    u: 'link',
    x: 'checkbox',
  }),
);

type Row = Record<string, string>;

const keyName = (name: string): string =>
  /^(?:up|down|left|right)$/.test(name) ? `arrow_${name}` : name === 'nine' ? '9' : name;

function carryOut(reader: ScreenReader, chord: string, isBrowsing: boolean): Promise<string> {
  const keys = chord.split('+');
  const last = keys.at(-1)!;
  if (keys[0] === 'ins') return reader.current();
  if (isBrowsing && keys[1] === 'alt') return reader.cell(last as Direction);
  if (isBrowsing && /^(?:space|enter)$/.test(chord)) return reader.activate();
  if (isBrowsing && (JUMPS.has(last) || /^(?:up|down)$/.test(chord)))
    return reader[keys[0] === 'shift' || last === 'up' ? 'previous' : 'next'](JUMPS.get(last));
  return reader.press(keys.map(keyName).join('+'));
}

/** A test and a command may each give an assertion another priority, as in `3:nameOfGroup`. */
function statementsOf(lists: string, assertions: Row[]): string[] {
  const priorities = new Map(
    lists.match(/\S+/g)?.map((token) => [token.replace(/^\d:/, ''), /^\d(?=:)/.exec(token)?.[0]]),
  );
  return assertions
    .filter(
      ({ assertionId, priority }) =>
        priorities.has(assertionId!) && /[12]/.test(priorities.get(assertionId!) ?? priority!),
    )
    .map(({ assertionStatement }) => assertionStatement!)
    .filter(testFor);
}

const plans = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('nvda-commands.csv') && file.includes(only))
  .map((file) => dirname(dirname(file)));

await runBench(folderSite(folder), async (driver, origin) => {
  let [all, right] = [0, 0];
  for (const plan of plans) {
    const text = (name: string): string => readFileSync(join(folder, plan, 'data', name), 'utf8');
    const rows = (name: string): Row[] =>
      parse(text(`${name}.csv`), {
        columns: true,
        bom: true,
        relaxColumnCount: true,
        relaxQuotes: true,
        skipEmptyLines: true,
      });
    const [tests, assertions] = [rows('tests'), rows('assertions')];
    const page = rows('references').find(({ refId }) => refId === 'reference')!.value;
    for (const { testId, command = '', settings, assertionExceptions = '' } of rows('nvda-commands')) {
      const test = tests.find((one) => one.testId === testId)!;
      const statements = statementsOf(`${test.assertions} ${assertionExceptions}`, assertions);
      if (statements.length === 0) continue;
      await driver.get(`${origin}/${plan}/${page}`);
      if (test.setupScript)
        await driver.executeScript(`const testPageDocument = document;\n${text(`js/${test.setupScript}.js`)}`);
      const [reader, chords, isBrowsing] = [await screenReader(driver), command.split(' '), settings === 'browseMode'];
      let said = '';
      const missed = (): string[] => statements.filter((statement) => !testFor(statement)!(said));
      const extra = isBrowsing && /^(?:up|down)$/.test(chords.at(-1)!) ? EXTRA_MOVES : 0;
      for (let at = 0; at < chords.length || (at < chords.length + extra && missed().length > 0); at++)
        said += ` ${await carryOut(reader, chords[at] ?? chords.at(-1)!, isBrowsing)}`;
      all++;
      if (missed().length === 0) right++;
      else console.log(`${plan}, ${testId}, ${command}: said "${said.trim()}". Missed: ${missed().join('; ')}`);
    }
  }
  console.log(`${right} of ${all} commands right, in ${plans.length} plans.`);
  return all > 0 && right / all >= TARGET;
});
