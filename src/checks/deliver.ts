import type { NoteList } from '../engine/acting/notes.js';
import type { AuditedDocument, ProbeReporter } from './probe.js';

/** Reports the verdicts that were reached inside one document. */
export function deliver(report: ProbeReporter, document: AuditedDocument, notes: NoteList): void {
  for (const rule of notes.passed) report.pass(rule);
  for (const { rule, subject, verdict } of notes.verdicts) report.add(rule, subject, verdict, document);
  for (const { rule, reason } of notes.gaps) report.untested(rule, reason, document.frameSubject?.target);
}
