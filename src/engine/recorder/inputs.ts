// What the person did during a step, and which of the page's scripts run because of it.
import type { Patches } from '../acting/patches.js';
import { isOwnClick } from '../acting/stage.js';
import { cause, MICROTASK_TURNS, type Origin, tasks } from '../acting/tasks.js';
import { now } from '../acting/wait.js';

export interface Input {
  /** The event's type. `tab` stands for that key, which moves focus and operates nothing. */
  type: string;
  target: Element;
  key?: string;
}

const TYPES = [
  ...['pointerover', 'mouseover', 'mouseout', 'pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'dblclick'],
  ...['keydown', 'keyup', 'input', 'change', 'submit', 'focus', 'focusin', 'blur', 'focusout'],
];
/** The browser sends these a while after what set them off. */
const SEQUELS = /^(?:hashchange|popstate|toggle|close|cancel|reset|finish|(?:animation|transition)end)$/;
/** In milliseconds: frameworks draw in a message to themselves, straight after the task that changed their state. */
const SCHEDULED_WITHIN = 100;

export class Inputs {
  /** The latest that was not sent from inside another. */
  private latest: { event: Event; origin: Origin; at: number } | undefined;

  private isInTurn = false;

  /** `element` is that of the driver's call: drivers choose an option, or submit a form, with events of a script's. */
  constructor(
    private readonly step: number,
    patches: Patches,
    roots: readonly EventTarget[],
    element: Element | undefined,
    hear: (input: Input, event: Event) => void,
    private readonly beforeInput: () => void,
  ) {
    const seen = new WeakSet<Event>();
    const note = (event: Event): void => {
      const target = event.composedPath()[0];
      if (seen.has(event) || !(target instanceof Element)) return;
      seen.add(event);
      if (
        !event.isTrusted &&
        !isOwnClick(event) &&
        !this.isHandling &&
        !(element && /^(?:option|select|form)$/.test(target.localName) && target.contains(element))
      )
        return;
      const { key } = event as KeyboardEvent;
      const type = key === 'Tab' ? 'tab' : event.type;
      // The page's own call of `focus()` is no input.
      if (/^(?:focus|blur)/.test(type) && (this.isHandling || cause()))
        return hear({ type: `page ${type}`, target }, event);
      // Firefox changes a select's value while the key is still being handled.
      const isChoice = event.isTrusted && target.localName === 'select' && /^(?:input|change)$/.test(type);
      if (!this.isHandling || isChoice) void this.begin({ event, origin: { step, prompt: type }, at: now() });
      hear({ type, target, key }, event);
    };
    for (const root of roots) for (const type of TYPES) patches.listen(root, type, note);
  }

  /** Firefox's driver sends input from a script, so promises and observers run only once the event is over. */
  private async begin(input: Inputs['latest']): Promise<void> {
    this.beforeInput();
    [this.latest, this.isInTurn] = [input, true];
    for (let turn = 0; turn < MICROTASK_TURNS; turn++) await undefined;
    if (this.latest === input) this.isInTurn = false;
  }

  private get isHandling(): boolean {
    return this.latest !== undefined && this.latest.event.eventPhase !== Event.NONE;
  }

  /** Nothing where it cannot be known, as in a driver's script or an observer's callback. */
  originOfEvent(): Origin | undefined {
    const { event } = window;
    if (this.isHandling || (this.isInTurn && (!event || event.isTrusted))) return this.latest!.origin;
    if (!event) return undefined;
    if (SEQUELS.test(event.type) && this.latest) return { step: this.step, prompt: 'sequel' };
    if (event.target instanceof MessagePort) return this.justBefore(SCHEDULED_WITHIN);
    // The companions of an input, such as `mouseenter` or `keypress`.
    return event.isTrusted && event instanceof UIEvent && /^(?:mouse|pointer|key)/.test(event.type)
      ? { step: this.step, prompt: event.type }
      : { step: this.step };
  }

  /** The origin of the input or task that ran last, if that was within so many milliseconds. */
  justBefore(within: number): Origin | undefined {
    const task = tasks().latest;
    const last = task && task.at > (this.latest?.at ?? 0) ? task : this.latest;
    return last && now() - last.at < within ? last.origin : undefined;
  }
}
