import { withinFrames } from '../../browser/frames.js';
import { pageModule } from '../../browser/page-module.js';
import { deliver } from '../deliver.js';
import type { Probe } from '../probe.js';
import { FIELD_BOUNDARY } from './rules.js';

const fields = pageModule<typeof import('./page/fields.entry.js')>('fields');

export const fieldBoundaryProbe: Probe = {
  rules: [FIELD_BOUNDARY],
  async run({ driver, documents, report }) {
    for (const document of documents) {
      const notes = await withinFrames(driver, document.frames, () =>
        fields.judgeFieldBoundaries(driver, document.scope),
      );
      deliver(report, document, notes);
    }
  },
};
