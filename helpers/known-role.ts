import { ROLES } from '../src/engine/aria/spec.data.js';
import { unknownName } from '../src/model/errors.js';

const SYNONYMS = new Map([
  ['image', 'img'],
  ['presentation', 'none'],
]);

/** A role as the engine calls it. A misspelt one is refused, since it would never match. */
export function knownRole(given: string): string {
  const role = SYNONYMS.get(given) ?? given;
  if (Object.hasOwn(ROLES, role)) return role;
  throw unknownName(
    'role',
    String(given),
    Object.keys(ROLES),
    'Roles are those of ARIA, such as button, link and textbox.',
  );
}
