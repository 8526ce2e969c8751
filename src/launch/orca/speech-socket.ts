// Stands in for Speech Dispatcher, so that Orca's words come as text. https://freebsoft.org/doc/speechd/ssip.html
import { once } from 'node:events';
import { createServer, type Socket } from 'node:net';
import { createInterface } from 'node:readline';

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

const plainText = (ssml: string): string =>
  ssml
    .replace(/<[^>]*>/g, '')
    .replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]!)
    .replace(/[\s\ufffc]+/g, ' ')
    .trim();

function serve(socket: Socket, hear: (words: string) => void): void {
  let [message, count]: [string[] | undefined, number] = [undefined, 0];
  const reply = (...lines: string[]): unknown => socket.write(lines.map((line) => `${line}\r\n`).join(''));
  const queue = (words: string): void => {
    if (words) hear(words);
    reply(`225-${++count}`, '225 OK MESSAGE QUEUED');
  };
  socket.unref().on('error', () => undefined);
  const lines = createInterface({ input: socket, crlfDelay: Infinity }).on('error', () => undefined);
  lines.on('line', (line) => {
    if (message && line !== '.') return message.push(line.replace(/^\.\./, '.'));
    if (message) {
      const words = plainText(message.join(' '));
      message = undefined;
      return queue(words);
    }
    const [command = '', argument = ''] = line.split(' ');
    if (/^speak$/i.test(command)) {
      message = [];
      return reply('230 OK RECEIVING DATA');
    }
    if (/^(?:char|key)$/i.test(command)) return queue(argument);
    if (/^sound_icon$/i.test(command)) return queue('');
    return /^(?:get|history)$/i.test(command) ? reply('251-1', '251 OK GET RETURNED') : reply('200 OK');
  });
}

/** Listens on a Unix socket, and gives a function that closes it. */
export async function listenForSpeech(path: string, hear: (words: string) => void): Promise<() => void> {
  const server = createServer((socket) => serve(socket, hear)).listen(path);
  await once(server, 'listening');
  server.unref();
  return () => void server.close();
}
