import { type DOMReadyEvent, HtmlValidate, type HtmlElement, Rule, StaticConfigLoader } from 'html-validate';
import { SaxesParser } from 'saxes';
import { allowsRole } from '../../model/html-roles.js';
import type { MarkupProblem } from './problem.js';

const URL_ATTRIBUTES = ['href', 'src', 'action', 'formaction', 'cite', 'poster'];

function problemWithUrl(value: string): string | undefined {
  if (/^(?:javascript|data):/i.test(value)) return undefined;
  if (!URL.canParse(value, 'http://localhost/')) return 'it cannot be parsed';
  const illegal = /[\s"<>\\^`{|}]|%(?![\da-f]{2})/i.exec(value)?.[0];
  return illegal && `${illegal.trim() ? `"${illegal}"` : 'a space'} must be percent-encoded`;
}

/** What the library leaves out: the syntax of URLs, and roles on elements that do not allow them. */
class UrlsAndRoles extends Rule {
  override setup(): void {
    this.on('dom:ready', ({ document }: DOMReadyEvent) => {
      for (const element of document.querySelectorAll('*')) {
        this.checkUrls(element);
        this.checkRole(element);
      }
    });
  }

  private checkUrls(element: HtmlElement): void {
    for (const name of URL_ATTRIBUTES) {
      const problem = problemWithUrl(element.getAttributeValue(name)?.trim() ?? '');
      if (problem)
        this.report(
          element,
          `Bad URL in the ${name} attribute of <${element.tagName}>: ${problem}`,
          element.getAttribute(name)!.valueLocation,
        );
    }
  }

  private checkRole(element: HtmlElement): void {
    const role = element.getAttributeValue('role')?.trim().toLowerCase().split(/\s+/)[0];
    if (!role) return;
    const { parent } = element;
    const kind = {
      tag: element.tagName.toLowerCase(),
      type: element.getAttributeValue('type')?.toLowerCase() ?? 'text',
      hasHref: element.hasAttribute('href'),
      inList: /^(?:ul|ol|menu)$/i.test(parent?.tagName ?? '') && !parent!.hasAttribute('role'),
    };
    if (!allowsRole(kind, role))
      this.report(
        element,
        `The role ${role} is not allowed on <${kind.tag}>`,
        element.getAttribute('role')!.valueLocation,
      );
  }
}

const validator = new HtmlValidate(
  new StaticConfigLoader({
    root: true,
    extends: ['html-validate:standard'],
    plugins: [{ name: 'curbcut', rules: { 'curbcut/urls-and-roles': UrlsAndRoles } }],
    rules: {
      'curbcut/urls-and-roles': 'error',
      'missing-doctype': 'error',
      // HTML asks only that an id is not empty and has no white space.
      'valid-id': ['error', { relaxed: true }],
    },
  }),
);

/** The first error only: an XML parser stops there, and so does the browser. */
export function wellFormednessProblems(text: string): MarkupProblem[] {
  const parser = new SaxesParser({ xmlns: true, position: true });
  let first: MarkupProblem | undefined;
  let knowsHtmlEntities = false;
  parser.on('doctype', (doctype) => (knowsHtmlEntities = doctype.includes('XHTML')));
  parser.on('error', ({ message }) => {
    if (knowsHtmlEntities && message.includes('undefined entity')) return;
    first ??= {
      line: parser.line,
      column: Math.max(parser.column, 1),
      message: `The XHTML is not well-formed: ${message.replace(/^\d+:\d+: /, '')}`,
    };
  });
  parser.write(text).close();
  return first ? [first] : [];
}

export async function embeddedProblems(text: string, isXml: boolean): Promise<MarkupProblem[]> {
  // A page could otherwise switch rules off from a comment. The length is kept, and so are the columns.
  const source = text.replace(/(<!--\s*\[?)html-validate-/g, '$1html_validate_');
  const { results } = await validator.validateString(source);
  const found = results.flatMap(({ messages }) => messages);
  const obsolete = new Set(found.filter(({ ruleId }) => ruleId === 'deprecated').map(({ offset }) => offset));
  return (
    found
      .filter(({ ruleId }) => !(isXml && /doctype|void-content/.test(ruleId)))
      // An obsolete element is also "not permitted" and "not a valid name": one finding says it all.
      .filter(({ ruleId, offset }) => ruleId === 'deprecated' || !obsolete.has(offset))
      .map(({ line, column, message }) => ({ line, column, message }))
  );
}
