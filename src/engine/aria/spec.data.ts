// The bundler evaluates `.data` files and inlines their exports, so that only these values reach the page.
import { aria, type ARIARoleDefinitionKey, roles } from 'aria-query';

export interface RoleSpec {
  /** States and properties that it supports beyond the global ones, without `aria-`. */
  supports: string[];
  /** Which of `widget`, `composite`, `landmark`, `link`, `range` and `group` it is or inherits from. */
  is: string[];
  nameFromContent?: true;
  childrenPresentational?: true;
}

export interface AttributeSpec {
  type: string;
  values?: string[];
}

const short = (attribute: string): string => attribute.replace('aria-', '');

/** aria-query lacks those of ARIA 1.3, and the four that 1.2 deprecates as globals but still allows. */
export const GLOBAL_ATTRIBUTES: string[] = [
  ...Object.keys(roles.get('roletype')!.props).map(short),
  ...'braillelabel brailleroledescription description disabled errormessage haspopup invalid'.split(' '),
];

const KINDS = ['widget', 'composite', 'landmark', 'link', 'range', 'group'];
const MISSING_SUPPORT: Record<string, string[]> = {
  cell: ['colindextext', 'rowindextext'],
  columnheader: ['colindextext', 'rowindextext'],
  gridcell: ['colindextext', 'rowindextext'],
  row: ['colindextext', 'rowindextext'],
  rowheader: ['colindextext', 'rowindextext'],
};

function specOf(name: ARIARoleDefinitionKey): RoleSpec {
  const role = roles.get(name)!;
  const lineage: string[] = [name, ...role.superClass.flat()];
  const supported = Object.keys(role.props).map(short);
  return {
    supports: [
      ...supported.filter((attribute) => !GLOBAL_ATTRIBUTES.includes(attribute)),
      ...(MISSING_SUPPORT[name] ?? []),
    ],
    is: KINDS.filter((kind) => lineage.includes(kind)),
    ...((Reflect.get(role, 'nameFrom') as string[]).includes('contents') &&
      name !== 'rowgroup' && { nameFromContent: true }),
    ...(role.childrenPresentational && { childrenPresentational: true }),
  };
}

const NEW_IN_1_3: RoleSpec = { supports: [], is: [] };

export const ROLES: Record<string, RoleSpec> = {
  ...Object.fromEntries(roles.keys().flatMap((name) => (roles.get(name)!.abstract ? [] : [[name, specOf(name)]]))),
  comment: { ...NEW_IN_1_3, supports: ['level', 'posinset', 'setsize'] },
  sectionfooter: NEW_IN_1_3,
  sectionheader: NEW_IN_1_3,
  suggestion: NEW_IN_1_3,
};

export const ATTRIBUTES: Record<string, AttributeSpec> = {
  ...Object.fromEntries(
    aria.entries().map(([name, { type, values, allowundefined }]) => {
      if (type === 'tristate') return [short(name), { type: 'token', values: ['true', 'false', 'mixed', 'undefined'] }];
      if (type !== 'boolean') return [short(name), { type, values: values?.map(String) }];
      return [short(name), { type: 'token', values: ['true', 'false', ...(allowundefined ? ['undefined'] : [])] }];
    }),
  ),
  actions: { type: 'idlist' },
  colindextext: { type: 'string' },
  rowindextext: { type: 'string' },
  details: { type: 'idlist' },
  errormessage: { type: 'idlist' },
};
