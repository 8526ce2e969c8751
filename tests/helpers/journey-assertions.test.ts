import { expect, use } from 'chai';
import { curbcut } from '../../helpers/chai/index.js';
import { AccessibleComponent } from '../../index.js';
import { messageOf, pageWith } from '../pages/support.js';

use(curbcut);

const QUICK = { timeout: 100 };

describe('journeys as assertions and page-object methods', () => {
  it("looks for a component's selectors inside it", async () => {
    const page = await pageWith(
      `<button>Idle</button><div id="box"><button onclick="r.append('Hi')">Say</button><input type="checkbox"></div><p id="r" role="status"></p>`,
    );
    const box = new AccessibleComponent(page, '#box');
    expect((await box.assertAnnouncements('button', { expected: 'Hi' })).announcements).to.have.length(1);
    expect((await box.assertWidget()).outcomes['widget-state']).to.equal('passed');
    expect(await box.outline()).to.equal('button "Say"\ncheckbox [not checked]');
    await expect(page).to.announceNothing('button', QUICK);
    await expect(box).not.to.announceNothing('button', QUICK);
    await expect(box).not.to.have.outline('button "Say"');
    await expect(box.byRole('checkbox')).to.stayOnChange(QUICK);
    expect(await messageOf(page.verifyWidget())).to.include('must be told which widget');
  });

  it('says why a text was not announced', async () => {
    const page = await pageWith(
      `<button onclick="r.hidden = false">Save</button><p id="r" role="status" hidden>Saved</p>`,
    );
    expect(await messageOf(expect(page).to.announce('Saved', 'button', QUICK))).to.match(
      /^expected the page to announce "Saved", but .*announced nothing.*appears together with its region/s,
    );
  });

  it('lets an action hold assertions of its own', async () => {
    const page = await pageWith(
      `<button onclick="document.title = 'Next'; location.hash = '/next'; this.remove()">Go</button>`,
    );
    await expect(page).not.to.have.accessibleRouteChange(
      () => expect(page).not.to.keepFocus(page.byRole('button'), QUICK),
      QUICK,
    );
  });

  it('judges markup, links and colour claims', async () => {
    const swatch = (id, color) =>
      `<button id="${id}" aria-label="Red" style="background: ${color}; width: 40px; height: 40px"></button>`;
    const page = await pageWith(
      `<a id="good" href="#good">Here</a><a id="bad" href="/missing">Gone</a>${swatch('true', 'red')}${swatch('false', 'blue')}`,
    );
    await expect(page.byCss('#good')).to.have.workingLinks();
    await expect(page.byCss('#bad')).not.to.have.workingLinks();
    await expect(page.byCss('#true')).to.have.trueColorClaims();
    await expect(page.byCss('#false')).not.to.have.trueColorClaims();
    await expect(page).to.have.validHtml();
    await expect(await pageWith('<p id="a"><b id="a"></i></p>')).not.to.have.validHtml();
  });
});
