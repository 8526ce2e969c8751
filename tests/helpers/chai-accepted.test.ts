import { expect, use } from 'chai';
import curbcut from '../../helpers/chai/index.js';
import { scratchSettings } from '../audit/with-settings.js';
import { open } from '../support/browser.js';

use(curbcut);

describe('a failure that the settings accept', () => {
  scratchSettings();

  it('fails neither an assertion nor its negation', async () => {
    process.env.CURBCUT_THRESHOLD = 'critical';
    const driver = await open('<p style="color:#999">Faint</p>');
    await expect(driver).to.have.contrast();
    await expect(driver).not.to.have.contrast();
  });
});
