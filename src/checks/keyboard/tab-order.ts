import type { TabStop } from '../../model/findings.js';
import { idsIn, inPage, type Keyboard, type Place, type Stop } from './keyboard.js';

interface Point {
  x: number;
  y: number;
}

/** The stops that are in scope, as a result lists them. */
export async function describeStops(keyboard: Keyboard, stops: readonly Stop[]): Promise<Map<Stop, TabStop>> {
  const described = new Map<Stop, TabStop>();

  async function visit(place: Place, origin?: Point): Promise<void> {
    const own = stops.filter((stop) => stop.place === place);
    if (own.length === 0 && place.children.length === 0) return;
    const facts = await keyboard.in(place, () => inPage.describeStops(keyboard.driver, idsIn(place, own)));
    const shift = ({ x, y }: Point): Point =>
      origin ? { x: x + origin.x - facts.scroll.x, y: y + origin.y - facts.scroll.y } : { x, y };
    facts.stops.forEach(({ target, role, name, inScope, box }, index) => {
      if (!inScope) return;
      const path = [...(place.document.frameSubject?.target ?? []), ...target];
      described.set(own[index]!, { target: path, role, name, ...(box && { box: { ...box, ...shift(box) } }) });
    });
    for (const [index, child] of place.children.entries()) await visit(child, shift(facts.frameOrigins[index]!));
  }

  await visit(keyboard.top);
  return described;
}
