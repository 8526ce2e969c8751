import { type Edges, overlaps } from './geometry.js';
import { addTo } from './memo.js';

const BAND = 128;
/** Areas taller than this many bands are kept in one list. */
const MOST_BANDS = 64;

/** Finds what overlaps an area without comparing all pairs. Pages are long, so it sorts into rows. */
export class SpatialIndex<Item> {
  private readonly bands = new Map<number, { area: Edges; item: Item }[]>();
  private readonly tall: { area: Edges; item: Item }[] = [];

  add(area: Edges, item: Item): void {
    const [first, last] = [Math.floor(area.top / BAND), Math.floor(area.bottom / BAND)];
    const entry = { area, item };
    if (last - first > MOST_BANDS) this.tall.push(entry);
    else for (let band = first; band <= last; band++) addTo(this.bands, band, entry);
  }

  /** The first item that overlaps `area` and passes the test. */
  find(area: Edges, test: (item: Item, area: Edges) => boolean): Item | undefined {
    const search = (entries: { area: Edges; item: Item }[] | undefined): Item | undefined =>
      entries?.find((entry) => overlaps(entry.area, area) && test(entry.item, entry.area))?.item;
    const last = Math.floor(area.bottom / BAND);
    for (let band = Math.floor(area.top / BAND); band <= last; band++) {
      const found = search(this.bands.get(band));
      if (found !== undefined) return found;
    }
    return search(this.tall);
  }
}
