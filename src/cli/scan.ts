import { audit } from '../audit/audit.js';
import { ruleSet } from '../audit/engines.js';
import type { AuditOptions } from '../audit/options.js';
import { namePage } from '../audit/page-names.js';
import { selectRules } from '../audit/selection.js';
import { settings } from '../audit/settings.js';
import { CurbcutError, messageOf } from '../model/errors.js';
import { distinct } from '../report/collections.js';
import { loadPage } from './load-page.js';
import type { PageJob } from './page-runner.js';
import { PageSources } from './page-sources.js';
import { runPages } from './run-pages.js';

export interface ScanFlags {
  interactive: boolean;
  rules?: string[];
  include?: string[];
  exclude?: string[];
  variants?: string[];
  root?: string;
  resume?: boolean;
  quiet?: boolean;
}

/** Only a scan with the same scope can show a finding to be fixed. */
function contextOf({ include, exclude, variants }: ScanFlags): string | undefined {
  const parts = Object.entries({ include, exclude, variants }).flatMap(([name, list]) =>
    list ? `${name} ${list.join(', ')}` : [],
  );
  return parts.join('; ') || undefined;
}

export async function scan(targets: string[], flags: ScanFlags): Promise<number> {
  const { interactive, rules, include, exclude, variants } = flags;
  const { standard, skip, customRules, grid } = settings();
  const options: AuditOptions = { interactive, rules, include, exclude, variants };
  // A mistake in these is found before any browser starts.
  selectRules({ rules, standard, skip: rules ? [] : skip }, (await ruleSet(customRules)).rules);
  const sources = new PageSources(flags.root);

  function jobFor(address: string): PageJob {
    const { url, page } = namePage(address);
    const context = contextOf(flags);
    const explainGrid = (error: unknown): never => {
      if (!grid || !sources.isLocal(address)) throw error;
      throw new CurbcutError(
        `${messageOf(error)} A Grid node in a container or on another machine cannot reach local files.`,
      );
    };
    return {
      key: `${url} ${context ?? ''}`,
      page,
      context,
      async run(driver) {
        await loadPage(driver, address).catch(explainGrid);
        await audit(driver, options);
      },
    };
  }

  try {
    const addresses: string[] = [];
    for (const target of targets) addresses.push(...(await sources.addressesOf(target)));
    const jobs = distinct(addresses.map(jobFor), ({ key }) => key);
    return await runPages(jobs, { ...flags, notes: () => sources.notes() });
  } finally {
    sources.close();
  }
}
