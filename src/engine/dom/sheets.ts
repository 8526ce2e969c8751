import { perPage } from './memo.js';
import { read } from './native.js';

export interface SheetRule {
  rule: CSSStyleRule;
  /** The conditions of the `@media` rules, imports and links around it. */
  media: string;
  root: Document | ShadowRoot;
}

export interface Sheets {
  rules: SheetRule[];
  /** The addresses of sheets from other origins, which script may not read. */
  unreadable: string[];
  /** Some rule is nested, scoped or otherwise does not match by its selector alone. */
  hasRelativeRules: boolean;
}

/** Every style rule of the document and its open shadow roots, in cascade order. */
export const sheetsOf = perPage((page): Sheets => {
  const found: Sheets = { rules: [], unreadable: [], hasRelativeRules: false };
  const addRules = (rules: CSSRuleList, media: string, root: SheetRule['root']): void => {
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index]!;
      if (rule instanceof CSSStyleRule) {
        found.rules.push({ rule, media, root });
        found.hasRelativeRules ||= rule.cssRules?.length > 0;
      } else if (rule instanceof CSSImportRule) {
        if (rule.styleSheet) addSheet(rule.styleSheet, media, root);
      } else if (rule instanceof CSSMediaRule) addRules(rule.cssRules, `${media} ${rule.conditionText}`, root);
      else if (rule instanceof CSSGroupingRule) {
        found.hasRelativeRules ||= 'start' in rule;
        addRules(rule.cssRules, media, root);
      }
    }
  };
  const addSheet = (sheet: CSSStyleSheet, media: string, root: SheetRule['root']): void => {
    if (sheet.disabled) return;
    try {
      addRules(sheet.cssRules, `${media} ${sheet.media.mediaText}`, root);
    } catch {
      found.unreadable.push(sheet.href ?? '');
    }
  };
  for (const root of page.roots) {
    for (const sheet of [...read(root, 'styleSheets'), ...root.adoptedStyleSheets]) addSheet(sheet, '', root);
  }
  return found;
});
