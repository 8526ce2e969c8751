// The last lines of a run: what to do now, as a command that can be pasted.
import { basename } from 'node:path';
import { shortPath } from '../audit/page-names.js';
import { withoutCredentials } from '../settings/credentials.js';
import { howToSet, settings } from '../settings/settings.js';
import type { Published } from './publish.js';

const quoted = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word)
    ? word
    : process.platform === 'win32'
      ? `"${word}"`
      : `'${word.replaceAll("'", `'\\''`)}'`;

/** This very run again, with its failures accepted. */
function acceptingCommand(): string {
  const how = howToSet('updateBaseline', 'true');
  const args = process.argv.slice(2).map(quoted);
  if (how.startsWith('--')) return ['npx curbcut', args[0], how, ...args.slice(1)].join(' ');
  // No shell of Windows takes a variable before a command.
  if (process.platform === 'win32') return ['npx curbcut mocha --update-baseline --', ...args].join(' ');
  const { npm_lifecycle_event: script, npm_lifecycle_script: text = '' } = process.env;
  if (script && script !== 'npx' && /\bmocha\b/.test(text))
    return `${how} npm ${script === 'test' ? 'test' : `run ${script}`}`;
  return [how, 'npx mocha', ...args].join(' ');
}

export function nextStep({ results: { run }, digest }: Pick<Published, 'results' | 'digest'>): string[] {
  const { baseline = '' } = settings();
  if (run.baselineUpdated) {
    const isFound = basename(baseline) === 'curbcut-baseline.json';
    return [
      `Next: commit ${shortPath(baseline)}. Later runs ${isFound ? 'find it, and' : 'that name it'} fail only on what is new.`,
    ];
  }
  if (!digest.issues.some(({ blocking }) => blocking)) return [];
  return [
    run.baseline
      ? 'Next: fix the new failures, or accept them into the baseline:'
      : "Next: accept today's failures as a baseline, so that only new ones fail:",
    `  ${withoutCredentials(acceptingCommand())}`,
  ];
}
