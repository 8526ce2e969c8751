// Follows one step of a test from before its input until it has come to rest, and judges it there.
import { watchedRoots } from '../../../engine/acting/changes.js';
import { isAwaitedByScript } from '../../../engine/acting/endings.js';
import { asIfEnded } from '../../../engine/acting/foresight.js';
import type { NoteList } from '../../../engine/acting/notes.js';
import { endingAnimations } from '../../../engine/acting/rest.js';
import { type Task, tasks } from '../../../engine/acting/tasks.js';
import { delay, now } from '../../../engine/acting/wait.js';
import { type Patience, WAITS } from '../../../engine/acting/waits.js';
import type { Page } from '../../../engine/dom/page.js';
import type { Scope } from '../../../engine/dom/scope.js';
import { focusedElement } from '../../../engine/dom/tab-order.js';
import { departure } from '../../../engine/locate/departure.js';
import type { Input } from '../../../engine/recorder/inputs.js';
import { type Cause, type Met, type Reader, Recording } from '../../../engine/recorder/recording.js';
import { judgeContext, judgeLeaving, judgeView, type Touched, touchedAfter } from './context.js';
import { judgeClosing, judgeOpening, noteDialogs, openedBy } from './dialogs.js';
import { hearDepartures } from './departures.js';
import { judgeErrors } from './errors.js';
import { judgeFocus } from './focus.js';
import { judgeHighlight, MOVES_HIGHLIGHT, noteOptions, type Options } from './highlight.js';
import { exposureOf } from './looks.js';
import { judgeMessages, type Message, messagesOf } from './messages.js';
import { Outcome } from './outcome.js';
import { controlAt, notePress, type Press } from './press.js';
import { judgeStates } from './states.js';

export type StepVerdict = NoteList['verdicts'][0] & { unlessScripted?: boolean };

/** In milliseconds: between two looks at a step that is still at work. */
const PACE = 100;
/** A browser moves focus for `autofocus`, or off a disabled control, when it next draws. */
const DRAWING = 50;
/** Where the page's timers cannot be seen, only a quiet spell speaks for their having run. */
const QUIET_UNSEEN = 1200;
/** A loop of timers that the step began is waited for this long. */
const LONGEST_LOOP = 2500;
/** A message that was there for less than this, such as "Loading…", was a flicker. */
const LEAST_SHOWN = 1000;

export class Step implements Reader {
  readonly recording: Recording;
  private readonly dialogs: Met[];
  private press: Press | undefined;
  private firstExposure: string | undefined;
  private options: Options | undefined;
  private touched: Touched | undefined;
  private focusedLast: Touched | undefined;
  private lastInput = now();
  /** The messages that were seen on the way, since they may be gone by the end. */
  private readonly passing = new Map<Element, Message & { since: number; until: number }>();
  private atRest: StepVerdict[] | undefined;
  private isDirty = false;
  private isFollowed = false;
  private hasEnded = false;

  /** `seeks` is whether an animation can be read at its end unnoticed. `onLeave` gets what a departure has shown. */
  constructor(
    id: number,
    page: Page,
    scope: Scope,
    element: Element | undefined,
    private readonly seeks: boolean,
    onLeave: (verdicts: StepVerdict[]) => void,
  ) {
    this.recording = new Recording(id, page, scope, element, this);
    this.recording.lead();
    this.dialogs = noteDialogs(page);
    const { patches } = this.recording;
    patches.onUndo(() => (this.hasEnded = true));
    const leave = (cause: Cause): void => {
      if (!this.touched) return;
      const outcome = this.outcome();
      judgeLeaving(outcome, this.touched, cause);
      onLeave(verdictsOf(outcome));
    };
    hearDepartures(this.recording, leave, () => this.quietFor < QUIET_UNSEEN);
    // What a new size hides is not the step's doing.
    const width = innerWidth;
    patches.listen(window, 'resize', () => innerWidth !== width && this.stop());
  }

  onInput(input: Input): void {
    const { type, key = '', target } = input;
    let read: Page | undefined;
    const page = (): Page => (read ??= this.recording.readPage());
    this.touched = touchedAfter(this.touched, input, (element) => page().nodeOf(element));
    if (this.touched?.how === 'focus') this.focusedLast = this.touched;
    const isKey = type === 'keydown' && /^(?:Enter| )$/.test(key) && !/^(?:input|textarea)$/.test(target.localName);
    if (type === 'pointerdown' || type === 'click' || isKey) {
      const control = controlAt(page(), target);
      if (type !== 'click') this.firstExposure = control && exposureOf(control);
      // A label's click is followed by one for its field, and a script may pass a click on.
      if (type !== 'pointerdown' && (control || !this.press))
        this.press = control && notePress(control, this.firstExposure);
    }
    if (type === 'keydown')
      this.options = MOVES_HIGHLIGHT.test(key) ? noteOptions(page().nodeOf(focusedElement())) : undefined;
    this.lastInput = now();
    this.onChange();
  }

  onChange(): void {
    this.isDirty = true;
    this.atRest = undefined;
    if (!this.isFollowed) void this.follow();
  }

  /** Whether something that the step began may still change the page. */
  isAtWork(patience: Patience = WAITS.remedy): boolean {
    if (this.hasEnded) return false;
    const isOwed = ({ kind, origin, isRoutine, delay: length, since }: Task): boolean => {
      if (origin.step !== this.recording.id && kind !== 'departure') return false;
      if (isRoutine && (!origin.prompt || now() - this.lastInput > Math.min(LONGEST_LOOP, patience.timers)))
        return false;
      return kind === 'timer'
        ? length <= patience.timers && now() - since < length + QUIET_UNSEEN
        : kind !== 'interval' && now() - since < patience.requests;
    };
    const isLeaving = departure() === 'leaving' && now() - this.lastInput < patience.requests;
    const isMoving = this.animations().some((animation) => !this.seeks || isAwaitedByScript(animation));
    const isUnseen = tasks().tracking !== 'early' && this.quietFor < QUIET_UNSEEN;
    return isLeaving || isMoving || isUnseen || [...tasks().pending].some(isOwed);
  }

  /** The verdicts as things stand. They are sure only if the step is not at work. */
  async verdicts(): Promise<StepVerdict[]> {
    if (this.atRest || this.hasEnded) return this.atRest ?? [];
    const first = this.judge();
    if (first.length === 0 || this.quietFor >= DRAWING || this.isAtWork()) return first;
    await delay(DRAWING - this.quietFor);
    return this.judge();
  }

  stop(): void {
    this.recording.stop();
  }

  private get quietFor(): number {
    return now() - Math.max(this.lastInput, this.recording.lastChange);
  }

  private animations(): Animation[] {
    const isOwn = ({ startTime }: Animation): boolean =>
      Number(startTime ?? Infinity) >= this.recording.began - DRAWING;
    return endingAnimations(watchedRoots(), WAITS.remedy.animations).filter(isOwn);
  }

  private outcome(): Outcome {
    return new Outcome(this.recording, this.recording.readPage(), this.press);
  }

  /** Goes on after the driver's call has returned, so that a step is judged however late Node asks. */
  private async follow(): Promise<void> {
    this.isFollowed = true;
    const deadline = now() + 2 * WAITS.remedy.limit;
    try {
      for (let wasAtWork = true; wasAtWork && !this.hasEnded;) {
        await delay(PACE);
        wasAtWork = this.isAtWork() || this.quietFor < DRAWING;
        if (now() > deadline) return this.stop();
        if (this.hasEnded || (wasAtWork && !this.isDirty)) continue;
        this.isDirty = false;
        const verdicts = this.judge();
        if (!wasAtWork) this.atRest = verdicts;
      }
    } catch {
      // The page must not hear of it. The next look meets the same error, and tells it.
    } finally {
      this.isFollowed = false;
    }
  }

  private judge(): StepVerdict[] {
    return asIfEnded(this.seeks ? this.animations() : [], () => {
      const outcome = this.outcome();
      const opened = openedBy(outcome, this.dialogs);
      if (judgeContext(outcome, this.touched, this.focusedLast, opened) || !outcome.wasOperated)
        return verdictsOf(outcome);
      if (opened) judgeOpening(outcome, opened);
      else {
        if (!judgeClosing(outcome, this.dialogs)) judgeFocus(outcome);
        this.recording.listener.scan(false, outcome.page);
        judgeStates(
          outcome,
          [...tasks().pending].some(({ origin, kind }) => origin.step === this.recording.id && kind === 'timer'),
        );
        judgeHighlight(outcome, this.options);
        judgeView(outcome);
        const isDisclosure = outcome.notes.verdicts.some(({ verdict }) => verdict.key === 'expanded');
        if (!isDisclosure) judgeMessages(outcome, this.withPassing(messagesOf(outcome, judgeErrors(outcome))));
      }
      return verdictsOf(outcome);
    });
  }

  private withPassing(shown: Message[]): Message[] {
    for (const [element, seen] of this.passing)
      if (seen.until === Infinity && !shown.some(({ on }) => on.element === element)) seen.until = now();
    for (const message of shown)
      this.passing.set(message.on.element, {
        since: now(),
        ...this.passing.get(message.on.element),
        ...message,
        until: Infinity,
      });
    return [...this.passing.values()].filter(
      ({ since, until, isFloating }) => until === Infinity || (isFloating && until - since >= LEAST_SHOWN - 2 * PACE),
    );
  }
}

const verdictsOf = ({ notes, unlessScripted }: Outcome): StepVerdict[] =>
  notes.verdicts.map((entry) => ({ ...entry, unlessScripted: unlessScripted.has(entry.verdict) }));
