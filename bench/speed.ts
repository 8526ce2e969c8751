// Times the default audit beside axe-core and AccessLint, with injection and transport included.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { audit } from '../index.js';
import { folderSite, race, runBench, usage } from './support.js';

const [folder, ...pages] = process.argv.slice(2);
if (!folder || pages.length === 0) usage('bench/speed.ts <folder> <page>...');

const scriptOf = (name: string): string => readFileSync(createRequire(import.meta.url).resolve(name), 'utf8');
// axe-core at its quickest for the same standard: it builds details for violations and open questions only.
const AXE = `${scriptOf('axe-core/axe.min.js')}
  return axe.run({ runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'], resultTypes: ['violations', 'incomplete'] }).then(JSON.stringify);`;
const ACCESSLINT = `${scriptOf('@accesslint/core/iife')}
  return JSON.stringify(AccessLint.runAudit(document).violations.map((found) => [found.ruleId, found.selector, found.message, found.html]));`;

await runBench(folderSite(folder), async (driver, origin) => {
  const products = { axe: 1, accesslint: 1 };
  for (const page of pages) {
    const times = await race(driver, `${origin}/${page}`, {
      curbcut: () => audit(driver),
      axe: () => driver.executeScript(AXE),
      accesslint: () => driver.executeScript(ACCESSLINT),
    });
    products.axe *= times.curbcut / times.axe;
    products.accesslint *= times.curbcut / times.accesslint;
    console.log(
      `${page}: ${Object.entries(times)
        .map(([name, time]) => `${name} ${Math.round(time)} ms`)
        .join(', ')}`,
    );
  }
  const [axe, accesslint] = [products.axe, products.accesslint].map((product) => product ** (1 / pages.length)) as [
    number,
    number,
  ];
  console.log(`Our time over theirs, geometric mean: axe-core ${axe.toFixed(2)}, AccessLint ${accesslint.toFixed(2)}`);
  return axe <= 0.2 && accesslint <= 0.8;
});
