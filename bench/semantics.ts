// Compares our roles and names with the browser's own, on any pages.
import type { WebElement } from 'selenium-webdriver';
import { pageModule } from '../src/browser/page-module.js';
import { folderSite, runBench, usage } from './support.js';

const [folder, ...pages] = process.argv.slice(2);
if (!folder || pages.length === 0) usage('bench/semantics.ts <folder> <page>...');

const NAMED = 'a[href], button, input, select, textarea, img, h1, h2, h3, h4, th, nav, [role], [aria-label]';
const PER_PAGE = 150;
const semantics = pageModule<typeof import('../src/engine/entries/semantics.js')>('semantics');
const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();

await runBench(folderSite(folder), async (driver, origin) => {
  const counts = { compared: 0, roles: 0, names: 0 };
  for (const page of pages) {
    await driver.get(`${origin}/${page}`);
    const all = await driver.findElements({ css: NAMED });
    const sample: WebElement[] = all.filter((_, index) => index % Math.ceil(all.length / PER_PAGE) === 0);
    for (const [index, ours] of (await semantics.semanticsOf(driver, sample)).entries()) {
      const role = (await sample[index]!.getAriaRole()).replace(/^image$/, 'img');
      // The browser says this of whatever it leaves out of its tree.
      if (role === 'none') continue;
      const name = tidy(await sample[index]!.getAccessibleName());
      counts.compared++;
      if (role === ours.role) counts.roles++;
      if (name === tidy(ours.name)) counts.names++;
      if (role !== ours.role || name !== tidy(ours.name))
        console.log(`${page}: ${ours.role} "${ours.name}", but the browser has ${role} "${name}"`);
    }
  }
  console.log(`Of ${counts.compared} elements, ${counts.roles} have the browser's role and ${counts.names} its name.`);
  return Math.min(counts.roles, counts.names) >= counts.compared * 0.98;
});
