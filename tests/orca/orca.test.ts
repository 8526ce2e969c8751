import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { loopbackCapabilities } from '../../bench/loopback.js';
import { launch, screenReader } from '../../index.js';
import { until } from '../../src/browser/until.js';
import { orcaOf } from '../../src/launch/orca/index.js';
import { serve, TEST_BROWSER } from '../support/browser.js';
import { spokenSteps } from '../support/spoken-steps.js';

const SHOP = `<h1>Tea</h1><p>Loose leaves</p>
  <label>Gift <input type="checkbox"></label> <label>Email <input required></label>
  <h2>Order</h2><button onclick="setTimeout(() => (s.textContent = 'Saved'), 300)">Save</button><p id="s" role="status"></p>
  <table><tr><th>Size<th>Price<tr><td>Small<td>4</table>`;
const RUNS = Number(process.env.ORCA_RUNS ?? 3);

const start = () => launch({ browser: TEST_BROWSER, screenReader: 'orca', capabilities: loopbackCapabilities() });

/** The processes that were started for an Orca have its folder in their environment. */
const processesOf = (folder) =>
  readdirSync('/proc').filter((pid) => {
    try {
      return /^\d+$/.test(pid) && readFileSync(`/proc/${pid}/environ`, 'utf8').includes(folder);
    } catch {
      return false;
    }
  });

async function expectGone(folder) {
  const left = () => [...processesOf(folder), ...(existsSync(folder) ? [folder] : [])];
  expect(await until(left, ({ length }) => length === 0, 20_000)).to.deep.equal([]);
}

describe('Orca', () => {
  describe('on a page', () => {
    let driver;
    before(async () => (driver = await start()));
    after(() => driver?.quit());

    async function journey() {
      await driver.get(await serve(SHOP));
      const reader = await screenReader(driver);
      const said = {
        first: await reader.next('heading'),
        text: await reader.next(),
        box: await reader.press('Tab'),
        ticked: await reader.press('Space'),
        field: await reader.press('Tab'),
        heading: await reader.next('heading 2'),
        button: await reader.next('button'),
        saved: await reader.activate(),
        table: await reader.next('table'),
        down: await reader.cell('down'),
        right: await reader.cell('right'),
      };
      return { reader, said };
    }

    it('says focus, states, its own moves and a late live region', async () => {
      const { reader, said } = await journey();
      expect(reader.name).to.equal('orca');
      const expected = {
        first: /Tea.*heading/,
        text: /Loose leaves/,
        box: /Gift check box not checked/,
        ticked: /^checked/,
        field: /Email entry required/,
        heading: /Order.*heading/,
        button: /Save.* button/,
        saved: /Saved/,
        table: /2 rows 2 columns/,
        down: /Small/,
        right: /Price.*4/,
      };
      for (const [step, pattern] of Object.entries(expected)) expect(said[step], step).to.match(pattern);
      // Its own commands were not typed into the field, and the page is as it was.
      const left = "return [document.querySelector('[required]').value, document.documentElement.children.length]";
      expect(await driver.executeScript(left)).to.deep.equal(['', 2]);
    });

    it(`gives the same transcript ${RUNS} times`, async function () {
      this.timeout(RUNS * 100_000);
      const transcripts = new Set();
      for (let run = 0; run < RUNS; run++) transcripts.add((await journey()).reader.transcript());
      expect(transcripts.size, [...transcripts].join('\n\n')).to.equal(1);
    });

    it("gives the steps of a keyboard journey Orca's own words", async () => {
      const steps = await spokenSteps(driver, 'keyboard');
      expect(new Set(steps.map(({ reader }) => reader))).to.deep.equal(new Set(['orca']));
      expect(steps[2].speech).to.match(/Gift check box.*checked$/);
      expect(steps[3].speech).to.match(/Save.* button.*Saved/);
      expect(steps.at(-1).speech).to.equal('');
      expect(JSON.stringify(steps)).not.to.include('Private');
    });

    it('still hears the page after Tab has left it', async () => {
      await driver.get(await serve('<p>Text</p><button>Only</button>'));
      const reader = await screenReader(driver);
      for (let count = 0; count < 2; count++) await reader.press('Tab');
      await driver.get(await serve('<p>Text</p><button>Next page</button>'));
      expect(await reader.press('Tab')).to.include('Next page');
    });

    it('runs beside another Orca, which leaves nothing behind', async () => {
      const second = await start();
      const folder = orcaOf(second).environment.XDG_RUNTIME_DIR;
      expect(processesOf(folder)).not.to.deep.equal([]);
      // The user's own Orca looks for this name, and would refuse to start or end the process.
      expect(processesOf(folder).filter((pid) => readFileSync(`/proc/${pid}/comm`, 'utf8') === 'orca\n')).to.deep.equal(
        [],
      );
      await second.quit();
      await expectGone(folder);
      await driver.get(await serve('<p>Text</p><button>Still here</button>'));
      expect(await (await screenReader(driver)).press('Tab')).to.include('Still here');
    });
  });

  it('ends with a process that is killed', async () => {
    const script = `
      const { findPrograms } = await import('./src/launch/orca/needs.ts');
      const orca = new (await import('./src/launch/orca/orca.ts')).Orca(findPrograms());
      await orca.start();
      console.log(orca.environment.XDG_RUNTIME_DIR);
      setInterval(() => {}, 1000);`;
    const child = spawn(process.execPath, ['--import=tsx/esm', '--input-type=module', '-e', script], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const folder = String(await once(child.stdout, 'data')).trim();
    const [pid] = processesOf(folder);
    const authority = /XAUTHORITY=([^\0]+)/.exec(readFileSync(`/proc/${pid}/environ`, 'utf8'))[1];
    child.kill('SIGKILL');
    await expectGone(folder);
    expect(
      await until(
        () => existsSync(authority),
        (exists) => !exists,
        10_000,
      ),
    ).to.equal(false);
  });
});
