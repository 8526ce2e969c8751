import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(page, 'utf8');
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the manual', () => {
  it('has TypeScript samples that compile against the built package', () => {
    const folder = '.cache/samples';
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    for (const page of PAGES) {
      [...textOf(page).matchAll(/^```ts\n([^]*?)^```/gm)].forEach(([, code], index) =>
        writeFileSync(`${folder}/${page.replace(/\W/g, '-')}-${index + 1}.ts`, `${code}\nexport {};\n`),
      );
    }
    expect(readdirSync(folder).length).to.be.above(10);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      target: 'es2023',
      types: ['node', 'mocha'],
    };
    writeFileSync(`${folder}/tsconfig.json`, JSON.stringify({ compilerOptions }));
    const { status, stdout } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], {
      encoding: 'utf8',
    });
    expect(status, stdout).to.equal(0);
  });

  it('names thresholds that the code has', () => {
    const cells = [...textOf('docs/thresholds.md').matchAll(/\| ([^|]*) in `(\S+\.ts)` \|$/gm)];
    expect(cells.length).to.be.above(20);
    for (const [, names, file] of cells)
      for (const name of names.match(/\w+/g)) expect(textOf(`src/${file}`), file).to.include(`const ${name}`);
  });

  it('gives the order of imports that the linter enforces', () => {
    const rows = [
      ...textOf('docs/architecture.md').matchAll(/^\| ((?:`(?:src\/)?\w+\/`(?:, )?)+) \|[^|]*\|([^|]*)\|$/gm),
    ].map(([, names, exceptions]) => ({ folders: names.match(/[\w/]+/g), exceptions }));
    const { overrides } = JSON.parse(textOf('.oxlintrc.json'));
    const restricted = overrides.filter(
      ({ rules, files }) => rules['no-restricted-imports'] && !files[0].includes('/page/'),
    );
    const all = rows.flatMap(({ folders }) => folders);
    expect(restricted.flatMap(({ files }) => files)).to.have.members(all.map((folder) => `${folder}**`));
    rows.forEach(({ folders, exceptions }, place) => {
      const above = rows.slice(0, place).flatMap((row) => row.folders);
      for (const folder of folders) {
        const { rules } = restricted.find(({ files }) => files.includes(`${folder}**`));
        const refused = new RegExp(rules['no-restricted-imports'][1].patterns[0].regex);
        const linted = all.filter((other) => refused.test(`../${other}`));
        expect(linted, folder).to.eql(all.filter((other) => above.includes(other) || exceptions.includes(other)));
      }
    });
  });

  it('has no broken link', () => {
    const broken = PAGES.flatMap((page) =>
      [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].flatMap(([link, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
      }),
    );
    expect(broken).to.eql([]);
  });
});
