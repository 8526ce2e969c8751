// Tabs through pages with Orca and the built-in reader listening to the same keys, and compares names, roles and states.
import { screenReader } from '../index.js';
import { BuiltInSpeaker } from '../src/reader/built-in.js';
import { runBench, usage } from './support.js';

const addresses = process.argv.slice(2);
if (addresses.length === 0) usage('bench/orca-agreement.ts <URL>…');

const MOST_STOPS = 8;

/** The built-in reader's roles, each with Orca's words for it. */
const ROLES: [ours: string, orcas: RegExp][] = [
  ['toggle button', /toggle button/],
  ['menu button', /push button|\bmenu\b/],
  ['file button', /button/],
  ['radio button', /radio button/],
  ['spin button', /spin button/],
  ['button', /(?:push|toggle) button/],
  ['link', /\blink\b/],
  ['checkbox', /check box/],
  ['switch', /switch|toggle button/],
  ['combobox', /combo box/],
  ['search textbox', /entry/],
  ['textbox', /entry|\btext\b/],
  ['password field', /password text/],
  ['slider', /slider/],
  ['tab', /page tab/],
  ['column header', /column header/],
  // Orca says no role for these.
  ['option', /^/],
  ['menu item', /^/],
  ['tree item', /^/],
];

/** Each state as either says it. Both must say it, or neither. */
const STATES: [ours: RegExp, orcas: RegExp][] = [
  [/, (?:checked|on|pressed)\b/, /(?<!not |partially )\b(?:checked|pressed|selected radio)|switch on|\bon switch/],
  [/, (?:not checked|off|not pressed)\b/, /not (?:checked|pressed|selected radio)|switch off|\boff switch/],
  [/, partly checked/, /partially checked/],
  [/, expanded/, /expanded/],
  [/, required/, /required/],
  [/, invalid/, /invalid/],
  [/, disabled/, /grayed/],
];

const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** `ours` is the phrase for the element with focus, without the containers around it. */
function disagreements(ours: string, orcas: string): string[] {
  const parts = ours.replace(/^(?:row \d+, )?(?:column \d+, )?/, '').split(', ');
  const at = parts.findIndex((part) => ROLES.some(([role]) => role === part));
  const name = parts.slice(0, at < 0 ? 1 : at);
  return [
    name.every((part) => letters(orcas).includes(letters(part))) && (orcas === '') === (ours === '') ? '' : 'name',
    at < 0 || ROLES.find(([role]) => role === parts[at])![1].test(orcas) ? '' : 'role',
    STATES.every(([own, other]) => own.test(`, ${ours}`) === other.test(orcas)) ? '' : 'state',
  ].filter(Boolean);
}

await runBench(
  () => undefined,
  async (driver) => {
    const wrong = { name: 0, role: 0, state: 0 } as Record<string, number>;
    let [stops, agreed] = [0, 0];
    for (const address of addresses) {
      await driver.get(address);
      const [orca, builtIn] = [await screenReader(driver), new BuiltInSpeaker(driver)];
      await builtIn.start();
      const seen = new Set<string>();
      while (seen.size < MOST_STOPS) {
        let orcas = '';
        const { said } = await builtIn.during(async () => (orcas = await orca.press('Tab')));
        const ours = said.at(-1) ?? '';
        if (ours === '' || seen.has(ours)) break;
        // The first and last links of a page are its frame, and would only flatter the figure.
        const isEdge =
          seen.size === 0 ||
          (await driver.executeScript(
            "return document.activeElement === [...document.querySelectorAll('a[href]')].at(-1)",
          ));
        seen.add(ours);
        if (isEdge && seen.size > 1) break;
        if (isEdge) continue;
        const kinds = disagreements(ours, orcas);
        for (const kind of kinds) wrong[kind]!++;
        stops++;
        if (kinds.length === 0) agreed++;
        console.log(
          `${kinds.join('+') || 'same'} ${new URL(address).pathname}\n  built-in: ${said.join('. ')}\n  Orca:     ${orcas}`,
        );
      }
    }
    console.log(
      `${agreed} of ${stops} stops agree. Names differ at ${wrong.name}, roles at ${wrong.role}, states at ${wrong.state}.`,
    );
    return stops > 0;
  },
  { screenReader: 'orca' },
);
