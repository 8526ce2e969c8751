import type { Subject } from '../../model/findings.js';
import { phrase } from './words.js';

/** An alert is said with its role, and any other live region by its text alone. */
export const announcementWords = ({ text, subject }: { text: string; subject: Subject }): string =>
  phrase(/^<[^>]* role="alert"/.test(subject.html) ? 'alert' : '', text);
