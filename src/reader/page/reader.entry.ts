import { departure, type Departure } from '../../engine/locate/departure.js';
import { stored } from '../../engine/store.js';
import type { Command } from '../commands.js';
import { ears } from './ears.js';
import { awaitAnswer } from './expecting.js';
import { type Arrival, type Outcome, Reading } from './reading.js';

export interface Request {
  /** A document has one reader at a time. Another starts afresh, at focus. */
  reader: string;
  command: Command;
  /** This is the reader's first command. */
  isFirst?: boolean;
  isFrame?: boolean;
  arrival?: Arrival;
  scope?: Element;
}

export interface Reply extends Outcome {
  /** What was said since the last command, and not because of this one. */
  earlier: string[];
  /** Frames that `listen` should be called in, so that their live regions are heard. */
  newFrames: Element[];
  departure?: Departure;
}

const visit = (): { reading?: Reading } => stored('reading', () => ({}));

export async function obey({ reader, command: given, isFirst, isFrame, arrival, scope }: Request): Promise<Reply> {
  const state = visit();
  // Chromium's driver sends a script again when it has led to another page, where nothing more must be pressed.
  const command: Command = given.type === 'activate' && !state.reading ? { type: 'hear' } : given;
  const isNewPage = !state.reading && !isFirst && !isFrame;
  const isNew = state.reading?.id !== reader;
  const reading = isNew ? (state.reading = new Reading(reader, scope)) : state.reading!;
  if (isNewPage) await awaitAnswer();
  const greeting = isNewPage ? reading.greeting() : [];
  if (isNew && !isNewPage && (isFirst || command.type !== 'hear')) reading.begin();
  const outcome = await reading.obey(command, isFirst ? undefined : arrival);
  const wasLoadedByIt = command.type === 'hear';
  return {
    ...outcome,
    said: [...(wasLoadedByIt ? greeting : []), ...outcome.said],
    earlier: [...(wasLoadedByIt ? [] : greeting), ...reading.takeEarlier()],
    newFrames: ears().newFrames(),
    departure: departure(),
  };
}

export const listen = (): Element[] => ears().newFrames();
