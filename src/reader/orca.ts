// The real Orca behind the reader's commands. https://help.gnome.org/users/orca/stable/commands_structural_navigation.html
import type { WebDriver } from 'selenium-webdriver';
import { acceptsScripts, mayCloseWindow } from '../browser/alerts.js';
import { devtools } from '../browser/devtools.js';
import { acrossNavigation } from '../browser/errors.js';
import { bringToFront } from '../browser/foreground.js';
import { withinFrames } from '../browser/frames.js';
import { pressKeys } from '../browser/keys.js';
import { pageModule } from '../browser/page-module.js';
import { pause } from '../browser/time.js';
import type { Orca } from '../launch/orca/orca.js';
import { CurbcutError } from '../model/errors.js';
import type { Command, Direction, Move } from './commands.js';
import type { Speaker, Speech } from './speaker.js';

const page = pageModule<typeof import('./page/orca.entry.js')>('orca');

const JUMPS: Record<string, string> = {
  heading: 'h',
  link: 'k',
  button: 'b',
  field: 'f',
  textbox: 'e',
  checkbox: 'x',
  radio: 'r',
  table: 't',
  list: 'l',
  landmark: 'm',
  image: 'g',
};
const ARROWS: Record<Direction, string> = { left: 'Left', right: 'Right', up: 'Up', down: 'Down' };
const [TOP, WHERE_AM_I] = ['ctrl+Home', 'KP_Enter'];

/** A mark that is set before the browser has exposed the document goes untold, so it is set again after this long. */
const MARK = { again: 1000, tries: 30 };
/** A page that never stops speaking is left after this many marks. */
const MOST_ROUNDS = 4;
let marks = 0;

function keyFor({ isForward, kind }: Move): string {
  if (!kind) return isForward ? 'Down' : 'Up';
  return `${isForward ? '' : 'shift+'}${JUMPS[kind] ?? kind.at(-1)}`;
}

export class OrcaSpeaker implements Speaker {
  readonly name = 'orca';
  private readonly takeWords: () => string[];

  constructor(
    private readonly driver: WebDriver,
    private readonly orca: Orca,
  ) {
    this.takeWords = orca.listener();
  }

  async start(): Promise<void> {
    await this.catchUp();
    if (await page.restart(this.driver)) await this.command(TOP);
  }

  async obey(command: Exclude<Command, { type: 'hear' }>): Promise<Speech> {
    const earlier = await this.catchUp();
    if (command.type === 'catch up') return { said: [], earlier };
    const wantsTop =
      command.type === 'move' && (await page.isFirstWanted(this.driver, command.kind)) && command.isForward;
    return { said: await (wantsTop ? this.readFirstLine() : this.command(await this.keyOf(command))), earlier };
  }

  press(key: string): Promise<Speech> {
    return this.during(() => mayCloseWindow(pressKeys(this.driver, [key])));
  }

  async during(action: () => unknown): Promise<Speech> {
    const earlier = await this.catchUp();
    await action();
    return { said: await this.hear(), earlier };
  }

  async more(): Promise<Speech> {
    return { said: await this.hear(), earlier: [] };
  }

  /** Waits for the page to rest, and then for Orca to say all that came of it. */
  async hear(): Promise<string[]> {
    const said: string[] = [];
    // What Orca does in answer, such as moving focus, may give it more to say.
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (await acceptsScripts(this.driver)) await acrossNavigation(() => this.awaitMark(true));
      else await this.orca.prepareTo('follow');
      const words = this.takeWords();
      said.push(...words);
      if (words.length === 0 && round > 0) break;
    }
    return said;
  }

  private async catchUp(): Promise<string[]> {
    await acrossNavigation(async () => {
      await this.returnToPage();
      await this.awaitMark(false);
      await page.expectAnswer(this.driver);
    });
    return this.takeWords();
  }

  /** After a Tab out of the page, Orca listens to the toolbar, while the page takes itself to have focus. */
  async returnToPage(): Promise<void> {
    if (!(await devtools(this.driver, 'Page.bringToFront'))) await bringToFront(this.driver);
  }

  private async keyOf(command: Command): Promise<string> {
    const { driver } = this;
    if (command.type === 'cell') return `alt+shift+${ARROWS[command.direction]}`;
    if (command.type === 'activate') return (await page.takesSpace(driver)) ? 'space' : 'Return';
    return command.type === 'move' ? keyFor(command) : WHERE_AM_I;
  }

  /** Orca says a line in full only on coming to it from another. */
  private async readFirstLine(): Promise<string[]> {
    const hasMore = (await this.command('Down')).length > 0;
    return this.command(hasMore ? 'Up' : TOP);
  }

  private async command(key: string): Promise<string[]> {
    await this.orca.prepareTo('browse');
    await this.orca.sendKey(key);
    const said = await this.hear();
    await this.orca.prepareTo('follow');
    return said;
  }

  private async awaitMark(waits: boolean): Promise<void> {
    const { driver, orca } = this;
    for (let tries = 0; tries < MARK.tries; tries++) {
      const id = `curbcut-mark-${++marks}`;
      const met = orca.answer(id);
      met.catch(() => undefined);
      await page.mark(driver, id, waits && tries === 0);
      if (!(await Promise.race([met, pause(MARK.again * (tries + 1))]))) continue;
      const frame = await page.unmark(driver);
      return frame ? withinFrames(driver, [frame], () => this.awaitMark(waits)) : undefined;
    }
    await page.unmark(driver);
    throw new CurbcutError('Orca does not hear this page: the browser tells it nothing. Is another window in front?');
  }
}
