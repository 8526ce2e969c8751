// What each pattern of the ARIA Authoring Practices requires. Keys that it calls optional are left out.
import type { PatternName } from '../page/recognise.js';
import { checksRadios, choosesWith, opensBranches, restoreChoice, selectsOptions, showsPanel } from './choosing.js';
import {
  activatesWith,
  checksWithSpace,
  dismiss,
  flips,
  hasTrigger,
  restoreToggle,
  showsTooltip,
  slides,
  spins,
} from './controls.js';
import { jumpsInRow, leavesWithTab, movesAmongCells } from './grid.js';
import { arrowKeys, oneTabStop, reachable } from './moving.js';
import {
  acceptsWithEnter,
  closePopup,
  opensMenuWith,
  opensSubmenu,
  restoreText,
  startsClosed,
  suggests,
} from './popups.js';
import type { Step, Trial } from './trial.js';

export interface Pattern {
  steps: readonly Step[];
  /** Puts the widget back as it was, however far the steps got. */
  restore?(trial: Trial): Promise<void>;
}

/** Tab stops are counted again after the arrows, which is when a roving tabindex goes wrong. */
const COMPOSITE = [reachable, oneTabStop, arrowKeys, oneTabStop];

export const PATTERNS: Readonly<Record<PatternName, Pattern>> = {
  button: { steps: [reachable, activatesWith('Enter', 'Space')], restore: dismiss },
  'toggle button': { steps: [reachable, flips('aria-pressed')], restore: restoreToggle },
  link: { steps: [reachable, activatesWith('Enter')], restore: dismiss },
  disclosure: { steps: [reachable, flips('aria-expanded')], restore: restoreToggle },
  checkbox: { steps: [reachable, checksWithSpace] },
  switch: { steps: [reachable, checksWithSpace] },
  'radio group': { steps: [reachable, oneTabStop, checksRadios, oneTabStop], restore: restoreChoice },
  tabs: { steps: [...COMPOSITE, choosesWith('aria-selected', 'Enter', 'Space'), showsPanel], restore: restoreChoice },
  'menu button': {
    steps: [startsClosed, reachable, opensMenuWith('Enter'), opensMenuWith('Space')],
    restore: closePopup,
  },
  menu: { steps: [...COMPOSITE, opensSubmenu], restore: closePopup },
  menubar: { steps: [...COMPOSITE, opensSubmenu], restore: closePopup },
  listbox: { steps: [...COMPOSITE, selectsOptions], restore: restoreChoice },
  combobox: { steps: [reachable, suggests, acceptsWithEnter], restore: restoreText },
  // The browser supplies its keys, and draws its list where WebDriver cannot see.
  select: { steps: [reachable] },
  slider: { steps: [reachable, slides] },
  'spin button': { steps: [reachable, spins] },
  tree: { steps: [...COMPOSITE, opensBranches], restore: restoreChoice },
  grid: { steps: [reachable, movesAmongCells, jumpsInRow, leavesWithTab] },
  toolbar: { steps: COMPOSITE },
  tooltip: { steps: [hasTrigger, reachable, showsTooltip] },
};
