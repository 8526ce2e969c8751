import type { WebDriver } from 'selenium-webdriver';
import { devtools } from './devtools.js';

// Only DevTools can list event listeners. Its findings are handed to the `ListenerInbox` that
// src/checks/keyboard/page/listeners.ts leaves in each document. Without DevTools the inbox stays empty.
const INBOX = `window[Symbol.for('curbcut.store.listeners')]`;
const GROUP = { objectGroup: 'curbcut' };

/** A frame's elements take two commands each. Past this many, its listeners stay unknown. */
const MOST_TARGETS_IN_FRAME = 100;

interface FrameTree {
  frame: { id: string };
  childFrames?: FrameTree[];
}

interface Listener {
  type: string;
  backendNodeId?: number;
}

const framesBelow = (tree: FrameTree): string[] =>
  (tree.childFrames ?? []).flatMap((child) => [child.frame.id, ...framesBelow(child)]);

async function revealInFrame(driver: WebDriver, frameId: string): Promise<void> {
  const resolve = async (backendNodeId?: number): Promise<string | undefined> =>
    (await devtools<{ object: { objectId: string } }>(driver, 'DOM.resolveNode', { backendNodeId, ...GROUP }))?.object
      .objectId;
  const call = async (objectId: string | undefined, body: string): Promise<string | undefined> => {
    const params = { objectId, functionDeclaration: `function () { return ${body}; }`, ...GROUP };
    return (await devtools<{ result: { objectId?: string } }>(driver, 'Runtime.callFunctionOn', params))?.result
      .objectId;
  };
  const listenersOf = async (objectId: string | undefined): Promise<Listener[] | undefined> =>
    (
      await devtools<{ listeners: Listener[] }>(driver, 'DOMDebugger.getEventListeners', {
        objectId,
        depth: -1,
        pierce: true,
      })
    )?.listeners;
  const tell = (objectId: string | undefined, listeners: Listener[]): Promise<unknown> =>
    call(objectId, `${INBOX}.add(this, ${JSON.stringify(listeners.map(({ type }) => type))})`);

  const owner = await devtools<{ backendNodeId: number }>(driver, 'DOM.getFrameOwner', { frameId });
  const described = await devtools<{ node: { contentDocument?: { backendNodeId: number } } }>(
    driver,
    'DOM.describeNode',
    owner,
  );
  const document = await resolve(described?.node.contentDocument?.backendNodeId);
  const view = document && (await call(document, `${INBOX} && window`));
  if (!view) return;
  const [onWindow, onNodes] = [await listenersOf(view), await listenersOf(document)];
  const nodes = new Set(
    onNodes?.filter(({ type }) => /click|mouse|pointer|key/.test(type)).map((one) => one.backendNodeId),
  );
  if (!onWindow || !onNodes || nodes.size > MOST_TARGETS_IN_FRAME) return;
  await tell(view, onWindow);
  for (const node of nodes)
    await tell(
      await resolve(node),
      onNodes.filter((one) => one.backendNodeId === node),
    );
}

/** Frames that run in another process are out of reach. */
export async function revealListeners(driver: WebDriver, withFrames: boolean): Promise<void> {
  const expression = `${INBOX}?.readAll(getEventListeners)`;
  await devtools(driver, 'Runtime.evaluate', { expression, includeCommandLineAPI: true });
  const page = withFrames ? await devtools<{ frameTree: FrameTree }>(driver, 'Page.getFrameTree') : undefined;
  if (!page) return;
  for (const frameId of framesBelow(page.frameTree)) await revealInFrame(driver, frameId);
  await devtools(driver, 'Runtime.releaseObjectGroup', GROUP);
}

/** What the top window listens for, where the browser can say. */
export const windowEventTypes = (driver: WebDriver): Promise<string[] | undefined> => eventTypesOf(driver, 'window');

/** The same for the element that src/engine/locate/purpose.ts has put aside, in the top document. */
export const suspectEventTypes = (driver: WebDriver): Promise<string[] | undefined> =>
  eventTypesOf(driver, `window[Symbol.for('curbcut.store.click-suspect')]?.element ?? {}`);

async function eventTypesOf(driver: WebDriver, target: string): Promise<string[] | undefined> {
  const params = {
    expression: `Object.keys(getEventListeners(${target}))`,
    includeCommandLineAPI: true,
    returnByValue: true,
  };
  return (await devtools<{ result: { value?: string[] } }>(driver, 'Runtime.evaluate', params))?.result.value;
}
