import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import type { ProbeRule } from '../../model/probe-rules.js';
import { deliver } from '../deliver.js';
import type { Probe } from '../probe.js';

export const paste = pageModule<typeof import('./page/paste.entry.js')>('paste');

export const PASTE_BLOCKED: ProbeRule = {
  id: 'paste-blocked',
  version: 1,
  criteria: ['3.3.8', '3.3.9'],
  act: [],
  impact: 'serious',
  needs: 'interaction',
  help: {
    failure: 'Password or code that cannot be pasted',
    requirement: 'A password or a one-time code can be pasted whole.',
    why: 'Without pasting, people have to remember it or copy it by eye, a character at a time.',
    affects: ['cognitive', 'motor'],
    fix: 'Do not cancel the paste event. Use one field for a code, or spread what is pasted over its boxes.',
    exceptions:
      'A new password needs review, since choosing one is not signing in. The paste is an event made by script, so the clipboard is left alone. Other ways to sign in are not looked for.',
  },
};

export const pasteProbe: Probe = {
  rules: [PASTE_BLOCKED],
  async run({ driver, documents, report }) {
    for (const document of documents)
      deliver(
        report,
        document,
        await withinFrames(driver, document.frames, () => paste.judgePage(driver, document.scope)),
      );
  },
};
