// How the default audit's time and memory grow from 10,000 to 100,000 elements.
import { PNG } from 'pngjs';
import type { WebDriver } from 'selenium-webdriver';
import { audit } from '../index.js';
import { devtools } from '../src/browser/devtools.js';
import { race, runBench } from './support.js';

const repeat = (count: number, item: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => item(n)).join('');

const TILE = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='8' height='8'><path d='M0 0h8v4H0z' fill='linen'/></svg>`;

/** Dark and grainy. */
function photograph(): Buffer {
  const png = new PNG({ width: 400, height: 300 });
  png.data.forEach((_, at) => (png.data[at] = at % 4 === 3 ? 255 : (at * 37) % 90));
  return PNG.sync.write(png);
}

const SHAPES: Record<string, (elements: number) => string> = {
  'long-page': (elements) =>
    repeat(
      elements / 5,
      (n) => `<section><h2>Part ${n}</h2><p>Read <a href="#${n}">the note</a> with <em>care</em> today.</p></section>`,
    ),
  'big-table': (elements) =>
    `<table><tr>${repeat(9, (n) => `<th>Column ${n}</th>`)}</tr>${repeat(elements / 10, (n) => `<tr><th>Row ${n}</th>${repeat(8, () => '<td>12</td>')}</tr>`)}</table>`,
  'many-siblings': (elements) => repeat(elements, (n) => `<div>Line ${n}</div>`),
  'text-on-images': (elements) =>
    `<style>p { background: url("${TILE}") }</style>${repeat(elements, (n) => `<p>Line ${n}</p>`)}`,
  'text-on-photographs': (elements) =>
    `<style>section { padding: 20px; color: #fff; background: url(/photograph.png) center / cover }</style>${repeat(elements / 5, (n) => `<section>${repeat(4, () => `<p>Line ${n}</p>`)}</section>`)}`,
  'under-sticky-layer': (elements) =>
    `<nav style="position:sticky;top:0;height:80px;background:#fffc">Menu</nav>${repeat(elements, (n) => `<div>Line ${n}</div>`)}`,
  'many-findings': (elements) => repeat(elements, (n) => `<div${n % 20 ? '' : ' style="color:#bbb"'}>Line ${n}</div>`),
};

interface HeapNode {
  selfSize: number;
  children: HeapNode[];
}

const sizeOf = ({ selfSize, children }: HeapNode): number =>
  children.reduce((sum, child) => sum + sizeOf(child), selfSize);

/** All that the audit allocates in the page, collected or not, by V8's sampling profiler. */
async function megabytesAllocated(driver: WebDriver, url: string): Promise<number> {
  await driver.get(url);
  await devtools(driver, 'HeapProfiler.startSampling', {
    includeObjectsCollectedByMajorGC: true,
    includeObjectsCollectedByMinorGC: true,
  });
  await audit(driver);
  return (
    sizeOf((await devtools<{ profile: { head: HeapNode } }>(driver, 'HeapProfiler.stopSampling'))!.profile.head) /
    2 ** 20
  );
}

function pageAt(path: string): string | Buffer | undefined {
  if (path === '/photograph.png') return photograph();
  const [, shape = '', elements] = path.split('/');
  return SHAPES[shape] && `<!doctype html><html lang="en"><title>Scale</title>${SHAPES[shape](Number(elements))}`;
}

await runBench(pageAt, async (driver, origin) => {
  let worst = 0;
  for (const shape of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SHAPES)) {
    const measure = async (elements: number): Promise<[time: number, memory: number]> => {
      const url = `${origin}/${shape}/${elements}`;
      return [(await race(driver, url, { ours: () => audit(driver) }, 3)).ours, await megabytesAllocated(driver, url)];
    };
    const [small, large] = [await measure(10_000), await measure(100_000)];
    const growth = (at: 0 | 1, unit: string): string =>
      `${Math.round(small[at])} to ${Math.round(large[at])} ${unit} (${(large[at] / small[at]).toFixed(1)} times)`;
    console.log(`${shape}: ${growth(0, 'ms')}, ${growth(1, 'MB')}`);
    worst = Math.max(worst, large[0] / small[0], large[1] / small[1]);
  }
  return worst <= 12;
});
