/** What Mocha suites and the CLI share. */
export interface Settings {
  standard: string;
  skip: string[];
  customRules: string[];
  /** What page objects do about the findings of their built-in checks. */
  checks: 'fail' | 'report' | 'off';
  input: 'mouse' | 'keyboard';
  baseUrl?: string;
  /** How long locators wait, in milliseconds. */
  timeout: number;
}

/** The settings in force: flags, then `CURBCUT_*` variables, then the config file. */
export function settings(): Settings {
  const { env } = process;
  return {
    standard: env.CURBCUT_STANDARD ?? 'wcag22aa',
    skip: [],
    customRules: [],
    checks: (env.CURBCUT_CHECKS ?? 'fail') as Settings['checks'],
    input: (env.CURBCUT_INPUT ?? 'mouse') as Settings['input'],
    baseUrl: env.CURBCUT_BASE_URL,
    timeout: Number(env.CURBCUT_TIMEOUT ?? 5000),
  };
}
