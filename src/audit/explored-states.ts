// What an audit makes of an explored state, and how one in a frame is told from the top.
import type { Outcome } from '../checks/explore/explorer.js';
import { throughFrames } from '../checks/probe.js';
import type { NoteList } from '../engine/acting/notes.js';
import type { AuditResult, Subject } from '../model/findings.js';
import { shortHash } from '../settings/hash.js';
import type { WaiversByFingerprint } from './waivers.js';

export interface Seen {
  result: AuditResult;
  picture?: string;
  waivers: WaiversByFingerprint;
}

/** The same outcome, as seen from the document in which the audit began. */
export function fromOutside(outcome: Outcome<Seen>, frame: Subject): Outcome<Seen> {
  const { trigger, notes, seen } = outcome;
  const inFrame = (target: string[] = []): string[] => [...frame.target, ...target];
  const rehash = (fingerprint: string): string => shortHash(frame.identity, fingerprint);
  return {
    ...outcome,
    trigger: { ...trigger, subject: throughFrames(frame, trigger.subject) },
    notes: notes.map((list) => notesThrough(frame, list)),
    seen: seen && {
      ...seen,
      waivers: new Map([...seen.waivers].map(([fingerprint, its]) => [rehash(fingerprint), its])),
      result: {
        ...seen.result,
        findings: seen.result.findings.map((one) => ({
          ...one,
          target: inFrame(one.target),
          fingerprint: rehash(one.fingerprint),
        })),
        untested: seen.result.untested.map((gap) => ({ ...gap, target: inFrame(gap.target) })),
      },
    },
  };
}

export const notesThrough = (frame: Subject, { passed, verdicts, gaps }: NoteList): NoteList => ({
  passed,
  gaps,
  verdicts: verdicts.map((one) => ({ ...one, subject: throughFrames(frame, one.subject) })),
});
