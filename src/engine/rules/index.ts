import type { RuleMeta } from '../../model/rule.js';
import type { Check } from '../rule.js';
import * as aria from './aria/index.js';
import * as forms from './forms/index.js';
import * as images from './images/index.js';
import * as keyboard from './keyboard/index.js';
import * as language from './language/index.js';
import * as links from './links/index.js';
import * as media from './media/index.js';
import * as names from './names/index.js';
import * as page from './page/index.js';
import * as section508 from './section508/index.js';
import * as structure from './structure/index.js';
import * as tables from './tables/index.js';
import * as text from './text/index.js';
import * as visual from './visual/index.js';

export interface EngineRule {
  meta: RuleMeta;
  check: Check;
  /** Its folder. The bundler finds the rule at `<family>/<id>`. */
  family: string;
}

const FAMILIES: Record<string, Record<string, Omit<EngineRule, 'family'>>> = {
  aria,
  forms,
  images,
  keyboard,
  language,
  links,
  media,
  names,
  page,
  section508,
  structure,
  tables,
  text,
  visual,
};

export const ENGINE_RULES: readonly EngineRule[] = Object.entries(FAMILIES).flatMap(([family, rules]) =>
  Object.values(rules).map(({ meta, check }) => ({ meta, check, family })),
);
