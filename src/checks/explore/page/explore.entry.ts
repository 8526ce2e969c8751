export {
  approach,
  arriveAt,
  begin,
  end,
  expectGesture,
  expectListeners,
  resume,
  standBefore,
  triggers,
} from './exploration.js';
export { aimAtTrigger, comesUnasked, dropFocus, goes, lacksHover, shown, timesOut } from './hovering.js';
export { close, opens, press, refused, stopsNear, triggerElement } from './opening.js';
export { awaitSpace, judgeChange, judgeSpace } from './operating.js';
export { restingPoint } from './resting-point.js';
export { judgeFocused, judgeHovered, styledControls } from './state-contrast.js';
export { judgeFleeting, judgeLongTimers } from './time-limits.js';
export { beginStep, hasLostTrigger, judgeStep } from './steps.js';
export { aim } from '../../../engine/locate/aim.js';
