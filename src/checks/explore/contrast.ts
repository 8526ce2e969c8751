import type { WebDriver } from 'selenium-webdriver';
import type { NoteList } from '../../engine/acting/notes.js';
import { page, pointAt, restPointer } from './page.js';
import { STATE_CONTRAST } from './rules.js';

const MOST_LOOKS = 80;

/** Hovers over one control of each look that is not in `known` yet, and focuses it. */
export async function judgeStateContrast(driver: WebDriver, depth: number, known: Set<string>): Promise<NoteList[]> {
  const fresh = (await page.styledControls(driver, depth)).filter(({ look }) => !known.has(look));
  const looks = fresh.slice(0, Math.max(0, MOST_LOOKS - known.size));
  const all: NoteList[] = [];
  if (looks.length < fresh.length && known.size <= MOST_LOOKS) {
    const reason = `The page has more than ${MOST_LOOKS} styles of control, which is the limit.`;
    all.push({ passed: [], verdicts: [], gaps: [{ rule: STATE_CONTRAST.id, reason }] });
  }
  for (const { look } of fresh) known.add(look);
  const hovered = looks.filter(({ mayChangeOnHover }) => mayChangeOnHover);
  for (const { element } of hovered) {
    const aim = await page.aim(driver, element);
    if (typeof aim === 'string') continue;
    await pointAt(driver, aim);
    all.push(await page.judgeHovered(driver, element));
  }
  if (hovered.length > 0) await restPointer(driver);
  if (looks.length > 0)
    all.push(
      await page.judgeFocused(
        driver,
        looks.map(({ element }) => element),
      ),
    );
  return all;
}
