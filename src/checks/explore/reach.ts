import { revealListeners } from '../../browser/listeners.js';
import { deliver } from '../deliver.js';
import { inPage, Keyboard } from '../keyboard/keyboard.js';
import { REACHABLE } from '../keyboard/rules.js';
import type { Probe } from '../probe.js';

/** The part of the keyboard probe that presses no key, for a popup that Tab would close. */
export const REACH_PROBE: Probe = {
  rules: [REACHABLE],
  async run({ driver, documents: [top], report }) {
    const judge = async (): Promise<void> => {
      await revealListeners(driver, false);
      deliver(report, top, await inPage.judgeReach(driver));
    };
    await Keyboard.over(driver, [top], judge, { recorded: false });
  },
};
