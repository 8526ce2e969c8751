import { z } from 'zod';

export const SPEC_VERSION = 1;

const text = z.string().trim().min(1);
const actions = z.array(
  z.string('must be text. In YAML, put an action that has ": " in it in single quotes.').trim().min(1),
);

const page = z.strictObject({
  name: text.describe('Names the page in reports, and for --page-name and --resume-from.'),
  url: text.describe('A URL, a path on the base URL, or a file beside the spec file.'),
  actions: actions.optional().describe('What to do on the page, in order. Without any, it is analyzed as it loads.'),
});

const project = z.strictObject({
  name: text.describe('Names the project in reports.'),
  id: text.optional().describe("Unlike any other project's in the file. By default, the name."),
  metadata: z.record(z.string(), z.unknown()).optional().describe('Anything. It is copied into the results.'),
  globalActions: actions.optional().describe('"dismiss modal" actions, which hold on every page.'),
  pageList: z.array(page).min(1),
});

export const specSchema = z.strictObject({
  $schema: z.string().optional(),
  formatVersion: z.int().min(1).max(SPEC_VERSION).optional(),
  projects: z.array(project).min(1),
});
