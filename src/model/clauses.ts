// RGAA and Trusted Tester are organised by topic, so one success criterion spreads over several of
// their tests. A rule's own row is used where it has one, and otherwise its criterion's.

type Row = readonly [rgaa: string, trustedTester?: string];

const BY_CRITERION: Readonly<Record<string, Row>> = {
  '1.1.1': ['1.1', '7.A'],
  '1.2.1': ['4.1', '16.A'],
  '1.2.2': ['4.3', '17.A'],
  '1.2.3': ['4.1', '17.B'],
  '1.2.5': ['4.5', '17.B'],
  '1.3.4': ['13.9'],
  '1.3.5': ['11.13'],
  '1.4.1': ['3.1', '13.A'],
  '1.4.2': ['4.10', '2.A'],
  '1.4.3': ['3.2', '13.C'],
  '1.4.4': ['10.4', '18.A'],
  '1.4.10': ['10.11'],
  '1.4.11': ['3.3'],
  '1.4.12': ['10.12'],
  '1.4.13': ['10.13'],
  '2.1.1': ['7.3', '4.A'],
  '2.1.2': ['12.9', '4.C'],
  '2.1.4': ['12.10'],
  '2.2.1': ['13.1', '8.A'],
  '2.2.2': ['13.8', '2.B'],
  '2.4.1': ['12.7', '9.A'],
  '2.4.2': ['8.5', '12.A'],
  '2.4.3': ['12.8', '4.F'],
  '2.4.4': ['6.1', '6.A'],
  '2.4.7': ['10.7', '4.D'],
  '2.5.3': ['7.1'],
  '3.1.1': ['8.3', '11.A'],
  '3.1.2': ['8.8', '11.B'],
  '3.2.1': ['7.4', '4.E'],
  '3.2.2': ['7.4', '5.D'],
  '3.3.1': ['11.10', '5.F'],
  '3.3.2': ['11.1', '5.A'],
  '4.1.2': ['7.1'],
  '4.1.3': ['7.5'],
};

const BY_RULE: Readonly<Record<string, Row>> = {
  'button-name': ['11.9', '5.C'],
  'definition-list': ['9.3', '10.D'],
  'field-name': ['11.1', '5.C'],
  'frame-name': ['2.1', '12.D'],
  'frame-name-unique': ['2.2', '12.D'],
  'header-has-cells': ['5.7', '14.B'],
  'headers-attribute': ['5.7', '14.B'],
  'image-name-placeholder': ['1.3', '7.A'],
  'link-in-text': ['10.6', '13.A'],
  'link-name': ['6.2', '6.A'],
  'list-structure': ['9.3', '10.D'],
  'page-lang-matches': ['8.4', '11.A'],
  'page-lang-valid': ['8.4', '11.A'],
};

function clausesIn(column: 0 | 1, label: string, criterion: string, rule: string): string[] {
  const clause = BY_RULE[rule]?.[column] ?? BY_CRITERION[criterion]?.[column];
  return [clause ? `${label} ${clause}` : `${label} (WCAG ${criterion})`];
}

export const rgaaClauses = (criterion: string, rule: string): string[] => clausesIn(0, 'RGAA', criterion, rule);

export const trustedTesterClauses = (criterion: string, rule: string): string[] =>
  clausesIn(1, 'Trusted Tester', criterion, rule);
