import { use } from 'chai';
import type { PageOptions } from 'curbcut';
import curbcut from 'curbcut/chai';
import { startShop } from '../shop/server.js';

use(curbcut);

type Version = 'sound' | 'flawed';
const BOTH: Version[] = ['sound', 'flawed'];

/** `SHOP=sound` or `SHOP=flawed` runs against one version. Both run by default. */
export const VERSIONS = BOTH.filter((version) => version === (process.env.SHOP || version));
if (VERSIONS.length === 0) throw new Error(`SHOP must be "sound" or "flawed", but is "${process.env.SHOP}".`);

let server: Awaited<ReturnType<typeof startShop>> | undefined;

export const mochaHooks = {
  async beforeAll() {
    server = await startShop();
  },
  afterAll() {
    server?.close();
  },
};

/** A real suite has one site, and sets `baseUrl` once in its config file. */
export function shop(version: Version): PageOptions {
  // The flawed shop's findings go to the report and fail no test, unless CURBCUT_CHECKS says otherwise.
  const reportOnly = version === 'flawed' && !process.env.CURBCUT_CHECKS;
  return { baseUrl: `${server?.origin}/${version}/`, ...(reportOnly && { checks: 'report' }) };
}
