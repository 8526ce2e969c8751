import { bypass } from './bypass/index.js';
import { autoplay } from './autoplay/index.js';
import { declaredLanguage, unmarkedLanguage } from './language/index.js';
import { skippedFrames } from './keyboard/skipped-frames.js';
import { pixelContrast } from './contrast/index.js';
import { EXPLORING_RULES } from './explore/rules.js';
import { INTERACTIVE_PROBES } from './interactive.js';
import { JOURNEY_PROBES } from './journeys/index.js';
import { linkProbe } from './links/index.js';
import { markupProbe } from './markup/index.js';
import type { Probe } from './probe.js';
import { DRAG_ALTERNATIVE } from './replay/rules.js';
import { STATUS_MESSAGE } from './steps/rules.js';

/** Passive probes come first: they must see the page as the engine saw it. */
export const PROBES: readonly Probe[] = [
  pixelContrast,
  declaredLanguage,
  unmarkedLanguage,
  autoplay,
  skippedFrames,
  bypass,
  markupProbe(),
  linkProbe(),
  ...INTERACTIVE_PROBES,
  ...JOURNEY_PROBES,
  // Keyboard replay asks it.
  { rules: [DRAG_ALTERNATIVE] },
  // The page's recorder judges a step, between audits.
  { rules: [STATUS_MESSAGE] },
  // Exploring comes after all probes, and audits each state with them.
  { rules: EXPLORING_RULES },
];
