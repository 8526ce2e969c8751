import { stored } from '../store.js';
import type { Patches } from './patches.js';
import { begin, cancel, end, intercept, runAs, type Task, tasks } from './tasks.js';

const FRAME = 16;
/** A timer is a clock once it has come round this often, or has taken this many milliseconds in all. */
const CLOCK = { rounds: 3, time: 1500 };

function trackTimer(
  start: 'setTimeout' | 'setInterval' | 'requestAnimationFrame',
  running: Map<unknown, Task>,
  kind: 'timer' | 'interval',
): void {
  intercept(window, start, (original, _, [callback, ...rest]) => {
    if (typeof callback !== 'function') return original.call(window, callback, ...rest);
    const delay = start === 'requestAnimationFrame' ? FRAME : Number(rest[0]) || 0;
    const name = `${delay} ${Function.prototype.toString.call(callback).slice(0, 100)}`;
    const rounds = kind === 'interval' ? 0 : Math.max(1, Math.min(CLOCK.rounds, Math.floor(CLOCK.time / delay)));
    const task = begin(kind, name, rounds, delay);
    const run = function (this: unknown, ...args: unknown[]): unknown {
      if (kind === 'timer') {
        running.delete(id);
        end(task);
      }
      void runAs(task);
      return Reflect.apply(callback, this, args);
    };
    // In Firefox a bare call would get the driver's sandbox for `this`, which is no Window.
    const id: unknown = original.call(window, run, ...rest);
    running.set(id, task);
    if (start === 'setTimeout')
      task.runEarly = () => {
        window.clearTimeout(id as number);
        run.apply(window, rest.slice(1));
      };
    return id;
  });
}

function trackStop(stop: 'clearTimeout' | 'clearInterval' | 'cancelAnimationFrame', running: Map<unknown, Task>): void {
  intercept(window, stop, (original, _, [id]) => {
    cancel(running.get(id));
    running.delete(id);
    return original.call(window, id);
  });
}

const FUNCTIONS = [
  'setTimeout',
  'setInterval',
  'requestAnimationFrame',
  'clearTimeout',
  'clearInterval',
  'cancelAnimationFrame',
] as const;

export function trackTimers(): void {
  const [timers, frames] = [new Map<unknown, Task>(), new Map<unknown, Task>()];
  trackTimer('setTimeout', timers, 'timer');
  trackTimer('setInterval', timers, 'interval');
  trackTimer('requestAnimationFrame', frames, 'timer');
  trackStop('clearTimeout', timers);
  trackStop('clearInterval', timers);
  trackStop('cancelAnimationFrame', frames);
}

/**
 * Where tracking began late, timers are followed only while `patches` lasts. A page that is running has seen the old
 * functions, and a React hook that depends on one cancels its timer when it meets another.
 */
export function followTimers(patches: Patches): void {
  if (tasks().tracking === 'early') return;
  const state = stored('timers', (): { users: number; takeOff?: () => boolean } => ({ users: 0 }));
  if (!state.takeOff) {
    const originals = FUNCTIONS.map((name) => window[name]);
    trackTimers();
    const ours = FUNCTIONS.map((name) => window[name]);
    // One that something else has wrapped since cannot be taken out from under it.
    state.takeOff = () =>
      FUNCTIONS.every((name, at) => window[name] === ours[at]) &&
      FUNCTIONS.every((name, at) => Reflect.set(window, name, originals[at]));
  }
  state.users++;
  patches.onUndo(() => {
    if (--state.users === 0 && state.takeOff?.()) state.takeOff = undefined;
  });
}
