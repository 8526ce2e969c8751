// Hears when the page itself asks for another document, as against the driver.
import { navigationApi } from '../../../engine/acting/stay.js';
import { tasks } from '../../../engine/acting/tasks.js';
import type { Cause, Recording } from '../../../engine/recorder/recording.js';

interface Navigation extends Event {
  navigationType: string;
  downloadRequest: string | null;
  destination: { sameDocument: boolean };
}

/** In milliseconds: a form is sent, and a browser tells of a departure, a moment after the script that asked for it. */
const TOLD_WITHIN = 300;

/** `isRecent` is whether the step is young enough to be the reason, where the page's timers cannot be seen. */
export function hearDepartures(recording: Recording, onLeave: (cause: Cause) => void, isRecent: () => boolean): void {
  const { patches } = recording;
  const navigation = navigationApi();
  let asked: { cause: Cause; event?: Event } | undefined;
  if (navigation) {
    patches.listen<Navigation>(navigation, 'navigate', (event) => {
      const staysHere =
        event.destination.sameDocument || event.downloadRequest !== null || event.navigationType === 'traverse';
      asked = staysHere ? undefined : { cause: recording.causeNow(TOLD_WITHIN), event };
    });
  } else {
    // Through a proxy, so that it still reads as the browser's own.
    const note = (): void => void (asked = { cause: recording.causeNow() });
    patches.replace(
      HTMLFormElement.prototype,
      'submit',
      (submit) => new Proxy(submit, { apply: (_, form) => (note(), submit.call(form)) }),
    );
  }
  patches.listen(window, 'beforeunload', () => {
    if (asked && asked.cause !== 'unknown') return asked.event?.defaultPrevented ? undefined : onLeave(asked.cause);
    const mayBeStep =
      tasks().tracking === 'early' ? !/^(?:other|unknown)$/.test(recording.causeNow(TOLD_WITHIN)) : isRecent();
    if (mayBeStep && (asked || !navigation)) onLeave('unknown');
  });
}
