import type { GridLine } from './grid-line.js';

interface GridNode {
  availability: string;
  maxSessions: number;
  slots: { session?: unknown; stereotype: { browserName?: string } }[];
}

export interface Shortage {
  /** No node that is up has this browser at all. */
  isAbsent: boolean;
  /** What the Grid lacks, and what to do about it. */
  message: string;
}

const STATUS_WAIT = 5000;

const browserOf = (slot: GridNode['slots'][number]): string => slot.stereotype.browserName ?? 'any browser';

function shortageAmong(nodes: GridNode[], browserName: string): Shortage {
  const suits = (slot: GridNode['slots'][number]): boolean => browserOf(slot) === browserName;
  const up = nodes.filter((node) => node.availability === 'UP');
  const able = up.filter((node) => node.slots.some(suits));
  if (able.length === 0) {
    const offered = [...new Set(up.flatMap((node) => node.slots.map(browserOf)))].sort();
    const message = nodes.some((node) => node.slots.some(suits))
      ? `Every node that has ${browserName} is down. Restart one.`
      : `No node has ${browserName}; it offers ${offered.join(', ') || 'no browser'}. Add a node, or choose another browser.`;
    return { isAbsent: true, message };
  }
  const hasRoom = ({ slots, maxSessions }: GridNode): boolean =>
    slots.some((slot) => suits(slot) && !slot.session) && slots.filter((slot) => slot.session).length < maxSessions;
  const message = able.some(hasRoom)
    ? "It has a free place, so compare the capabilities (version, platform) with the node's, and read the node's log."
    : `Every place for ${browserName} is taken. Use fewer workers, add a node, or raise CURBCUT_GRID_TIMEOUT.`;
  return { isAbsent: false, message };
}

/** Why a Grid would not give this browser. Nothing where it does not list its nodes, as hosted ones do not. */
export async function findShortage(line: GridLine, browserName: string): Promise<Shortage | undefined> {
  try {
    return shortageAmong(JSON.parse((await line.get('/status', STATUS_WAIT)).body).value.nodes, browserName);
  } catch {
    return undefined;
  }
}
