// Runs the W3C's ACT rule examples. The folder is w3c/wcag-act-rules' content-assets/wcag-act-rules.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { audit, type Outcome, rules } from '../index.js';
import { worseOutcome } from '../src/model/findings.js';
import { folderSite, runBench, usage } from './support.js';

interface Example {
  ruleId: string;
  testcaseTitle: string;
  expected: Outcome;
  relativePath: string;
  url: string;
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { earl: { type: 'string' }, only: { type: 'string' } },
});
const folder = positionals[0] ?? usage('bench/conformance.ts <folder> [--only 23a2a8,afw4f7] [--earl report.json]');
const PREFIX = '/WAI/content-assets/wcag-act-rules';

const rulesFor = (example: Example): typeof rules => rules.filter((rule) => rule.act.includes(example.ruleId));
const examples = (JSON.parse(readFileSync(join(folder, 'testcases.json'), 'utf8')).testcases as Example[]).filter(
  (example) => rulesFor(example).length > 0 && (values.only?.includes(example.ruleId) ?? true),
);

/** Examples that link or redirect to the web are pointed at a local page. */
async function site(path: string): Promise<string | Buffer | undefined> {
  if (path.startsWith('/outside/')) return '<!doctype html><html lang="en"><title>Outside</title>';
  const body = await folderSite(folder)(path.replace(PREFIX, ''));
  return path.endsWith('.html')
    ? body?.toString().replace(/https?:\/\/(?!www\.w3\.org\/(?:19|20)\d\d\/)/g, '/outside/')
    : body;
}

function earlSubject(example: Example, outcomes: Record<string, Outcome>): object {
  const assertions = rulesFor(example).map(({ id, criteria }) => ({
    '@type': 'Assertion',
    mode: 'earl:automatic',
    result: { outcome: `earl:${outcomes[id] ?? 'untested'}` },
    test: { title: id, isPartOf: criteria.map((criterion) => ({ title: `WCAG2: ${criterion}` })) },
  }));
  return { '@type': 'TestSubject', source: example.url, assertions };
}

await runBench(site, async (driver, origin) => {
  const [caught, wrong] = [new Set<string>(), new Set<string>()];
  const counts = { right: 0, undecided: 0, wrong: 0 };
  const graph: object[] = [{ '@type': 'Assertor', name: 'Curbcut' }];
  for (const example of examples) {
    await driver.get(`${origin}${PREFIX}/${example.relativePath}`);
    const run = async (): Promise<Record<string, Outcome>> =>
      (await audit(driver, { rules: rulesFor(example).map(({ id }) => id), interactive: true })).outcomes;
    // Some examples redirect at once, perhaps in the middle of the first try.
    const outcomes = await run()
      .catch(run)
      .catch(() => ({}) as Record<string, Outcome>);
    const outcome = Object.values(outcomes).reduce<Outcome | undefined>(worseOutcome, undefined) ?? 'untested';
    const agrees = outcome !== 'untested' && (outcome === 'failed') === (example.expected === 'failed');
    const verdict = outcome === 'cantTell' ? 'undecided' : agrees ? 'right' : 'wrong';
    counts[verdict]++;
    if (verdict === 'wrong') wrong.add(example.ruleId);
    if (verdict === 'right' && outcome === 'failed') caught.add(example.ruleId);
    if (verdict !== 'right') console.log(`${example.ruleId} ${example.testcaseTitle}: ${outcome}`);
    graph.push(earlSubject(example, outcomes));
  }
  if (values.earl)
    writeFileSync(
      values.earl,
      JSON.stringify({ '@context': `https://www.w3.org${PREFIX}/earl-context.json`, '@graph': graph }, null, 1),
    );
  const consistent = [...caught].filter((id) => !wrong.has(id)).length;
  console.log(
    `${consistent} rules consistent. Of ${examples.length} examples: ${counts.right} right, ${counts.undecided} undecided, ${counts.wrong} wrong.`,
  );
  return counts.wrong === 0;
});
