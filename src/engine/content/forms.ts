import { roleOf } from '../aria/role.js';
import type { PageNode } from '../dom/node.js';

export const groupOf = (field: PageNode): PageNode | undefined =>
  field.closest((above) => /^(?:group|radiogroup)$/.test(roleOf(above)) && above.tag !== 'details');

export const isChoice = (field: PageNode): boolean => /^(?:checkbox|radio)$/.test(field.inputType);

export const formOf = (field: PageNode): PageNode | undefined => field.closest((above) => above.tag === 'form');
