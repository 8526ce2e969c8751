import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { CurbcutError } from '../../model/errors.js';
import type { MarkupProblem } from './problem.js';

interface NuMessage {
  type: string;
  message: string;
  firstLine?: number;
  lastLine?: number;
  firstColumn?: number;
  lastColumn?: number;
}

function jarPath(): string {
  for (const from of [import.meta.url, join(process.cwd(), 'package.json')]) {
    try {
      return join(dirname(createRequire(from).resolve('vnu-jar/package.json')), 'build', 'dist', 'vnu.jar');
    } catch {
      continue;
    }
  }
  throw new CurbcutError('The Nu checker needs the vnu-jar package. Run: npm install --save-dev vnu-jar');
}

/** The W3C's checker, run on this machine. It is given UTF-8, so what it says of the declared encoding is dropped. */
export function nuProblems(text: string, isXml: boolean): MarkupProblem[] {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : 'java';
  const options = [
    '--format',
    'json',
    '--stdout',
    '--errors-only',
    '--no-langdetect',
    '--exit-zero-always',
    ...(isXml ? ['--xml'] : []),
  ];
  const input = isXml ? text.replace(/^(<\?xml[^>]*encoding=.)[\w-]+/, '$1UTF-8') : `\ufeff${text}`;
  const run = spawnSync(java, ['-Xss4m', '-XX:TieredStopAtLevel=1', '-jar', jarPath(), ...options, '-'], {
    input,
    encoding: 'utf8',
    timeout: 120_000,
    maxBuffer: 2 ** 28,
  });
  if (run.error || run.status !== 0) {
    const cause = run.stderr?.split('\n')[0] || run.error?.message;
    throw new CurbcutError(
      `The Nu checker could not run (${cause}). It needs Java 17 or later on PATH or in JAVA_HOME.`,
    );
  }
  const { messages } = JSON.parse(run.stdout) as { messages: NuMessage[] };
  return messages
    .filter(({ type, message }) => type === 'error' && !/encoding|charset/i.test(message))
    .map((found) => ({
      line: found.firstLine ?? found.lastLine ?? 1,
      column: found.firstColumn ?? found.lastColumn ?? 1,
      message: found.message,
    }));
}
