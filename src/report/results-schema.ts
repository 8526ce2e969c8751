import { z } from 'zod';
import { answersSchema } from '../audit/answers-file.js';
import { CRITERION_RESULTS } from '../model/answers.js';
import { IMPACTS } from '../model/findings.js';
import { KINDS } from '../model/inventory.js';
import { RESULTS_VERSION, type SavedResults } from '../model/saved.js';
import { waiverSchema } from '../settings/config-schema.js';
import { STANDINGS } from './digest-types.js';

const text = z.string();
const texts = z.array(text);
const optionalText = text.optional();
const impact = z.enum(IMPACTS);
const box = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });
const answer = z.object({
  result: z.enum(CRITERION_RESULTS),
  note: optionalText,
  by: optionalText,
  date: optionalText,
});

const place = z.object({
  file: text,
  line: z.int(),
  column: z.int().optional(),
  component: optionalText,
  property: optionalText,
  selector: optionalText,
  dependency: optionalText,
  served: z.boolean().optional().describe('The project has no such file: it is named as the site names it.'),
});

const finding = z.looseObject({
  rule: text,
  outcome: z.enum(['failed', 'cantTell']),
  criteria: texts,
  clauses: texts,
  impact,
  message: text,
  target: texts.describe('One selector per frame or shadow boundary.'),
  html: text,
  fingerprint: text.describe('The same for the same failure wherever it moves. Identical elements share one.'),
  likeness: optionalText.describe('The same for the same failure in another record, or in another row of one list.'),
  measured: z.record(text, z.union([text, z.number(), z.boolean()])).optional(),
  source: place
    .extend({ side: z.literal('background').optional(), other: place.optional() })
    .optional()
    .describe('The line to change.'),
  speech: optionalText.describe('What the built-in screen reader says of the element.'),
  steps: texts.optional().describe('What to do on the page as it loads to reach the finding.'),
  state: optionalText.describe('The id of one of the audit\'s "states".'),
  variants: texts.optional(),
  status: z.enum(['new', 'known', 'waived', 'rule-changed']).optional(),
  waiver: z.object({ reason: text, expires: optionalText }).optional(),
  answer: answer.optional().describe('The rule asked, and a person decided.'),
  lapsedAnswer: answer.optional().describe('An earlier answer that no longer holds.'),
  screenshot: optionalText.describe('A key of "images".'),
});

const audit = z.looseObject({
  url: text,
  page: text.describe("The URL without its origin, or a local file's path."),
  title: text,
  browser: text,
  standard: text,
  check: text,
  step: optionalText,
  partial: z.boolean(),
  test: optionalText.describe('The id of the test that ran it.'),
  context: optionalText,
  outcomes: z.record(text, z.enum(['passed', 'failed', 'cantTell', 'inapplicable', 'untested'])),
  findings: z.array(finding),
  answered: z.array(finding).optional().describe('Questions that a person has answered with a pass.'),
  inventory: z.partialRecord(z.enum(KINDS), text).optional().describe('Keys of "lists".'),
  untested: z.array(z.object({ rules: texts, reason: text, target: texts.optional() })),
  tabOrder: z
    .array(z.object({ target: texts, role: text, name: text, box: box.optional(), trapped: z.boolean().optional() }))
    .optional(),
  stepRules: z.array(text).optional().describe('The rules that judged the step.'),
  around: z.object({ before: optionalText, after: optionalText }).optional().describe('Keys of images.'),
  formerPage: optionalText.describe('What the page was called before a script replaced its URL.'),
  sideEffects: z
    .object({ blocked: texts, notUndone: texts })
    .optional()
    .describe("What the audit's own key presses set off."),
  tabStops: z.int().optional().describe('How many stops there were. "tabOrder" has only the first of a long page.'),
  tiles: z.array(z.object({ image: text, y: z.number(), width: z.number(), height: z.number() })).optional(),
  states: z
    .array(
      z.object({
        id: text,
        steps: texts,
        target: texts,
        seen: z.boolean(),
        reason: optionalText,
        repeats: z.int().optional(),
        triedOn: optionalText,
        screenshot: optionalText,
      }),
    )
    .optional()
    .describe('What exploring opened, and what it did not.'),
  waiversMatched: texts.optional(),
});

const test = z.object({
  id: text,
  kind: z.enum(['test', 'hook', 'page']),
  titlePath: texts,
  file: optionalText,
  browser: optionalText,
  state: z.enum(['passed', 'failed', 'skipped', 'unfinished']),
  cutShort: z.boolean().optional(),
  duration: z.number().describe('In milliseconds.'),
  retries: z.int().optional(),
  unchecked: optionalText.describe('Why it ran without the built-in checks.'),
  error: optionalText,
  steps: z
    .array(
      z.object({
        name: text,
        speech: optionalText.describe('What a screen reader says of it.'),
        reader: z.literal('orca').optional(),
      }),
    )
    .optional(),
  keyPresses: z.array(z.object({ step: text, count: z.number() })).optional(),
  metadata: z.record(text, z.unknown()).optional().describe('Of the project in a spec file.'),
  links: texts.optional().describe('The pages that a crawl first found here.'),
});

const rule = z.looseObject({
  id: text,
  version: z.int(),
  criteria: texts,
  act: texts,
  impact,
  help: z.object({
    failure: optionalText,
    requirement: text,
    why: text,
    affects: texts,
    fix: text,
    exceptions: optionalText,
  }),
});

export const resultsSchema = z
  .object({
    formatVersion: z.literal(RESULTS_VERSION),
    tool: z.object({ name: text, version: text }),
    summary: z
      .object({
        state: z.enum(['passed', 'failed', 'incomplete']),
        headline: text,
        totals: z.partialRecord(z.enum(STANDINGS), z.int()),
      })
      .optional()
      .describe('Worked out from the rest, and not read back.'),
    criteria: z
      .array(
        z.object({
          criterion: text,
          name: text,
          level: text,
          status: text,
          inapplicable: z.boolean().optional(),
          answer: answer.optional(),
          lapsedAnswer: answer.optional(),
          changedOn: texts.optional(),
        }),
      )
      .optional()
      .describe('Worked out from the rest, and not read back.'),
    run: z.object({
      ids: texts.min(1),
      startedAt: z.iso.datetime(),
      finishedAt: z.iso.datetime(),
      threshold: impact,
      baseline: optionalText,
      baselineUpdated: z.boolean().optional(),
      reportOnly: z.boolean().optional(),
      answers: optionalText,
      shards: z.array(text.regex(/^\d{1,4}\/\d{1,4}$/)).optional(),
      testReports: texts.optional(),
    }),
    complete: z.boolean().describe('False when there is a fault.'),
    faults: z.array(z.object({ message: text, page: optionalText, browser: optionalText, test: optionalText })),
    tests: z.array(test),
    audits: z.array(audit),
    fixed: z.array(z.object({ page: text, rule: text, fingerprint: text, html: text, count: z.int() })),
    waivers: z.array(waiverSchema()),
    rules: z.record(text, rule),
    answers: answersSchema().optional().describe('The answers file that was applied.'),
    lists: z
      .record(
        text,
        z.object({ total: z.int(), items: z.array(z.object({ name: text, detail: text, picture: optionalText })) }),
      )
      .optional()
      .describe('The elements that people judge by hand.'),
    images: z.record(text, text.regex(/^data:image\/(?:png|jpeg);base64,[\w+/=]*$/)),
  })
  .transform(({ summary: _, criteria: __, ...results }) => results as SavedResults);
