import { crc32 } from 'node:zlib';

const PATH = 'chrome/userChrome.css';
/** Firefox's toolbar keeps its window 500 px wide, and reflow is checked at 320. This styles no page. */
const NARROW_WINDOW = '#main-window, #navigator-toolbox { min-width: 0 !important; overflow: clip !important; }';

function littleEndian(bytes: number, value: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, bytes);
  return buffer;
}

/** A zip archive of one uncompressed file. */
function zipOf(path: string, text: string): Buffer {
  const [name, data] = [Buffer.from(path), Buffer.from(text)];
  const short = (value: number): Buffer => littleEndian(2, value);
  const long = (value: number): Buffer => littleEndian(4, value);
  // Version, flags, method, time and date; checksum and both sizes; lengths of the name and of extras.
  const facts = [
    ...[10, 0, 0, 0, 33].map(short),
    ...[crc32(data), data.length, data.length].map(long),
    ...[name.length, 0].map(short),
  ];
  const entry = Buffer.concat([long(0x04034b50), ...facts, name, data]);
  const directory = Buffer.concat([long(0x02014b50), short(10), ...facts, Buffer.alloc(14), name]);
  const end = [long(0x06054b50), ...[0, 0, 1, 1].map(short), long(directory.length), long(entry.length), short(0)];
  return Buffer.concat([entry, directory, ...end]);
}

/** A profile as geckodriver takes it, also through a Grid. */
export const narrowWindowProfile = (): string => zipOf(PATH, NARROW_WINDOW).toString('base64');
