import type { Format } from '../../model/saved.js';
import { renderCsv } from './csv.js';
import { renderEarl } from './earl.js';
import { renderHtml } from './html.js';
import { renderJson } from './json.js';
import { renderJunit } from './junit.js';
import { renderMarkdown } from './markdown.js';
import { renderSarif } from './sarif.js';
import type { ReportSource } from './source.js';

export const WRITERS: Record<Format, { file: string; render(source: ReportSource): string | Promise<string> }> = {
  json: { file: 'results.json', render: renderJson },
  html: { file: 'index.html', render: renderHtml },
  junit: { file: 'junit.xml', render: renderJunit },
  csv: { file: 'findings.csv', render: renderCsv },
  sarif: { file: 'results.sarif', render: renderSarif },
  earl: { file: 'earl.jsonld', render: renderEarl },
  markdown: { file: 'summary.md', render: renderMarkdown },
};
