import { CurbcutError } from '../../model/errors.js';
import { startWithDriver } from '../driver-process.js';
import type { BrowserKind } from './kind.js';

const installHint =
  'Safari runs on macOS, after "safaridriver --enable". Elsewhere, use a Grid or the browser "webkit".';

export const safari: BrowserKind = {
  names: ['safari'],
  label: 'Safari',
  optionsKey: 'safari:options',
  browser: { variables: [], commands: [] },
  driver: { variables: ['SAFARIDRIVER_PATH', 'SE_SAFARIDRIVER'], commands: ['safaridriver'] },
  installHint,
  startsSmall: true,

  capabilities({ userAgent, proxy, args, browserPath }) {
    const given = Object.entries({ userAgent, proxy, args, browserPath }).find(([, value]) => value?.length);
    if (given)
      throw new CurbcutError(`Safari's driver cannot apply the option "${given[0]}". Leave it out for Safari.`);
    return { browserName: 'safari' };
  },

  async startLocal(capabilities, { driver }) {
    if (!driver) throw new CurbcutError(`No safaridriver was found. ${installHint}`);
    return startWithDriver(driver, capabilities);
  },
};
