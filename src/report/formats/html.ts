import type { ReportSource } from './source.js';
export function renderHtml(_: ReportSource): string {
  return '';
}
