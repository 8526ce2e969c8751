import { revealListeners } from '../../browser/listeners.js';
import type { NoteList } from '../../engine/acting/notes.js';
import { andOthers } from '../../engine/rule.js';
import type { TabStop } from '../../model/findings.js';
import type { ProbeRule } from '../../model/probe-rules.js';
import { deliver } from '../deliver.js';
import { FocusInspector } from '../focus/inspector.js';
import { FOCUS_RULES } from '../focus/rules.js';
import { type Probe, type ProbeContext, throughFrames } from '../probe.js';
import { type ExpectedStop, judgeExpectedOrder, locateAll } from './expected-order.js';
import { idsIn, inPage, Keyboard, type Place, type Stop } from './keyboard.js';
import * as rules from './rules.js';
import { checkSkipLinks } from './skip-links.js';
import { describeStops } from './tab-order.js';
import { standardKeysVerdict, trapVerdict } from './trap-verdicts.js';
import { Walk } from './walk.js';

const TRAP_RULES = [rules.KEYBOARD_TRAP, rules.STANDARD_KEYS, rules.DOCUMENTED_KEYS];
/** They are judged at each tab stop, so a walk that ends early leaves them untested. */
const WALKED_RULES = [...TRAP_RULES, rules.FOCUS_ORDER, rules.CONTEXT_CHANGE, ...FOCUS_RULES];
const RULES = [...WALKED_RULES, rules.REACHABLE, rules.SKIP_LINK, rules.CHARACTER_SHORTCUT];

/** Gives the stops that are trapped. */
async function reportTraps({ driver, report }: ProbeContext, keyboard: Keyboard, walk: Walk): Promise<Set<Stop>> {
  const trapped = new Set<Stop>();
  for (const loop of walk.loops) {
    const inScope = await describeStops(keyboard, loop.members);
    const first = loop.members.find((stop) => inScope.has(stop));
    if (!first) continue;
    const subject = await keyboard.in(first.place, () => inPage.subjectOf(driver, first.id));
    const [verdict, strict] = [trapVerdict(loop), standardKeysVerdict(loop)];
    if (verdict) report.add(rules.KEYBOARD_TRAP, subject, verdict, first.place.document);
    if (strict) report.add(rules.STANDARD_KEYS, subject, strict, first.place.document);
    if (strict && verdict) report.add(rules.DOCUMENTED_KEYS, subject, verdict, first.place.document);
    if (verdict) for (const stop of loop.members) trapped.add(stop);
  }
  return trapped;
}

async function reportLostStops({ driver, report, wants }: ProbeContext, keyboard: Keyboard, walk: Walk): Promise<void> {
  // Where a walk broke off, that is reported already.
  const places = walk.unbroken ? keyboard.places : walk.isWhole ? [keyboard.top] : [];
  for (const place of places) {
    const loss = await keyboard.in(place, () => inPage.lostStops(driver, idsIn(place, walk.order)));
    if (!loss) continue;
    if (loss.excuse) return report.untested([...WALKED_RULES, rules.REACHABLE].filter(wants), loss.excuse);
    const message = `The markup makes this control a tab stop, but Tab passed it by. Can the keyboard reach it in another way? If not, let Tab move normally.${andOthers(loss.count - 1)}`;
    report.add(rules.REACHABLE, loss.first, { outcome: 'cantTell', message, key: 'skipped' }, place.document);
    report.untested(
      WALKED_RULES.map((rule) => rule.id).filter(wants),
      `Tab did not reach ${loss.count} of the stops that the markup promises, so those were not checked.`,
      throughFrames(place.document.frameSubject, loss.first).target,
    );
  }
}

async function walkPage(context: ProbeContext, keyboard: Keyboard, expected?: readonly ExpectedStop[]): Promise<void> {
  const { driver, report, wants } = context;
  const judgeEach = async (rule: ProbeRule, judge: (place: Place) => Promise<NoteList>): Promise<void> => {
    if (!wants(rule)) return;
    for (const place of keyboard.places) deliver(report, place.document, await keyboard.in(place, () => judge(place)));
  };
  const expectedStops = expected && (await locateAll(keyboard, expected));
  const findTraps = TRAP_RULES.some(wants);
  if (findTraps || wants(rules.REACHABLE) || wants(rules.CHARACTER_SHORTCUT))
    await revealListeners(driver, keyboard.places.length > 1);
  // Before any key: what is shown and clickable may change as focus moves.
  await judgeEach(rules.REACHABLE, () => inPage.judgeReach(driver));

  keyboard.onProgress = (stops) => context.progress(`tab stop ${stops}`);
  const inspector = new FocusInspector(context, keyboard);
  const described = new Map<Stop, TabStop>();
  const walk = new Walk(keyboard, {
    findTraps,
    async onStops(stops) {
      const facts = await describeStops(keyboard, stops);
      for (const stop of stops) if (facts.has(stop)) described.set(stop, facts.get(stop)!);
      await inspector.inspect(stops);
    },
  });
  await walk.run();

  const trapped = await reportTraps(context, keyboard, walk);
  report.tabOrder([...described].map(([stop, facts]) => (trapped.has(stop) ? { ...facts, trapped: true } : facts)));
  if (described.size > 0 || walk.offOrder > 0) for (const { id } of TRAP_RULES) report.pass(id);
  for (const { reason, at } of walk.gaps) {
    const target = at && (await describeStops(keyboard, [at])).get(at)?.target;
    report.untested(WALKED_RULES.map((rule) => rule.id).filter(wants), reason, target);
  }
  if (expectedStops) await judgeExpectedOrder(keyboard, report, expectedStops, described);

  const looping = walk.loops.flatMap((loop) => loop.members);
  await judgeEach(rules.FOCUS_ORDER, (place) => inPage.judgeOrder(driver, idsIn(place, walk.order)));
  await judgeEach(rules.CONTEXT_CHANGE, (place) =>
    inPage.judgeContextChanges(driver, idsIn(place, described.keys()).length, idsIn(place, looping)),
  );
  await reportLostStops(context, keyboard, walk);
  if (wants(rules.SKIP_LINK)) await checkSkipLinks(keyboard, report, [...walk.order]);
  if (wants(rules.CHARACTER_SHORTCUT)) deliver(report, keyboard.top.document, await inPage.judgeShortcuts(driver));
}

/** One walk serves every rule about keys and focus. */
export function keyboardProbe(expected?: readonly ExpectedStop[]): Probe {
  return {
    rules: [...RULES, rules.EXPECTED_ORDER],
    run: (context) =>
      Keyboard.over(context.driver, context.documents, (keyboard) => walkPage(context, keyboard, expected)),
  };
}
