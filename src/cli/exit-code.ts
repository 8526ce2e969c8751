import type { Published } from '../report/publish.js';

/** 0: nothing new failed. 1: something did. 2: the run itself failed. */
export const EXIT = { passed: 0, failed: 1, incomplete: 2 } as const;

export const exitCodeOf = ({ digest }: Published): number => EXIT[digest.verdict.state];
