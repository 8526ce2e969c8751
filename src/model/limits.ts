/** Set well above real use. Past one comes a refusal that names it. */
export const LIMITS = {
  /** Looking up sources: failures and milliseconds for one audit, bytes and milliseconds for one file. */
  sourcesPerAudit: 300,
  sourcesTime: 10_000,
  sourceFileBytes: 30_000_000,
  sourceFileTime: 5000,
  scriptsSearched: 100,
  elementsPerDocument: 500_000,
  frames: 200,
  tabStops: 5_000,
  /** Beyond twice the number that the page had when the walk began. */
  addedTabStops: 300,
  inputFileBytes: 20 * 1024 * 1024,
  resultsFileBytes: 500 * 1024 * 1024,
  /** The YAML parser needs about a hundred times a file's size in memory. */
  yamlBytes: 1024 * 1024,
  nesting: 1_000,
  yamlAliases: 1_000,
  sitemapBytes: 100 * 1024 * 1024,
  sitemapFiles: 1_000,
  logLineLength: 1024 * 1024,
  addresses: 500_000,
  pageMilliseconds: 10 * 60_000,
} as const;
