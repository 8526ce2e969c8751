// A page's capturing listener on the window runs before any that we add. But it must read the event to learn
// which key it is, or stop it, and at that moment we are told.
import type { Patches } from '../../../engine/acting/patches.js';

/** What a hidden key reads as. */
const NO_KEY = { key: 'Unidentified', code: '', keyCode: 0, which: 0 };

/** Calls `hear` for each `keydown` before the page can act on it. Where it gives true, the page never learns of the key. */
export function hearKeysFirst(patches: Patches, hear: (event: KeyboardEvent) => boolean): void {
  const hidden = new WeakMap<Event, boolean>();
  const { stopImmediatePropagation } = Event.prototype;
  const isHidden = (event: Event): boolean => {
    if (!hidden.has(event) && event.type === 'keydown' && event.eventPhase !== Event.NONE) {
      hidden.set(event, false);
      if (hear(event as KeyboardEvent)) {
        hidden.set(event, true);
        stopImmediatePropagation.call(event);
      }
    }
    return hidden.get(event) ?? false;
  };

  for (const [name, blank] of Object.entries(NO_KEY)) {
    const owner = [KeyboardEvent.prototype, UIEvent.prototype].find((one) => Object.hasOwn(one, name));
    const original = owner && Object.getOwnPropertyDescriptor(owner, name);
    if (!original?.get || !original.configurable) continue;
    Object.defineProperty(owner, name, {
      ...original,
      get(this: Event) {
        return isHidden(this) ? blank : original.get!.call(this);
      },
    });
    patches.onUndo(() => Object.defineProperty(owner, name, original));
  }
  patches.replace(
    Event.prototype,
    'stopImmediatePropagation',
    (original) =>
      function (this: Event) {
        isHidden(this);
        original.call(this);
      },
  );
  patches.listen(window, 'keydown', isHidden);
}
