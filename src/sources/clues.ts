// What the page can tell of where an element and its styles come from. No DOM, no Node.

/** An element, as it can be recognised in a template or in the served HTML. */
export interface Looks {
  tag: string;
  attributes: Record<string, string>;
  /** The start of its text. */
  text: string;
}

/** One component on the way from an element to the application's root. Its fields are the page's word, and unchecked. */
export interface Maker {
  component?: string;
  /** What it wrote: the element, or else the component before it in the list. */
  wrote: Looks;
  /** A file and line that a development build names. */
  file?: string;
  line?: number;
  /** The line is that of the component, and `wrote` is somewhere in its template. */
  hasTemplate?: boolean;
  /** A place in a script, from a stack trace. */
  call?: { url: string; line: number; column: number };
  /** The text of its function, which can be found in a script. */
  code?: string;
}

export interface Markup {
  looks: Looks;
  makers: Maker[];
  /** Its place among the document's elements with the same `signatureOf`. Missing in a shadow root. */
  twins?: { at: number; of: number };
}

export interface Declaration {
  property: string;
  /** A key of `Facts.sheets`. Missing for a `style` attribute. */
  sheet?: number;
  selector?: string;
  /** The rule's place among those of its sheet with the same `selectorKey`. */
  twins?: { at: number; of: number };
  /** The element that it is set on, where that is written in markup or in a script. */
  markup?: Markup;
}

/** The declaration that wins, and then each custom property that it leads to. */
export type Chain = Declaration[];

export interface Sheet {
  href?: string;
  /** Of a `style` element. */
  text?: string;
  /** The file that a development server made it from. */
  origin?: string;
  /** A script writes its rules from what components say, as CSS-in-JS does. */
  isScripted?: boolean;
}

export interface Clues {
  markup: Markup;
  /** For a colour pair, the foreground's. */
  style?: Chain;
  background?: Chain;
  /** What a screen reader says of the element. */
  speech?: string;
}

export interface Facts {
  url: string;
  /** Tells one load of a document from the next. */
  loadedAt: number;
  scripts: string[];
  sheets: Sheet[];
}

export const TEXT_LENGTH = 40;

export const startOf = (text: string): string => text.replace(/\s+/g, ' ').trim().slice(0, TEXT_LENGTH);

/** What scripts seldom change about an element. */
export function signatureOf({ tag, attributes, text }: Looks): string {
  if (attributes.id || /^(?:html|body)$/.test(tag))
    return /^(?:html|body)$/.test(tag) ? tag : `${tag}#${attributes.id}`;
  const marks = ['name', 'type', 'href', 'src'].map((name) => attributes[name] ?? '');
  return [tag, attributes.class?.match(/\S+/)?.[0] ?? '', ...marks, text].join('|');
}

/** The same for a selector as it was written and as a browser gives it back. */
export const selectorKey = (selector: string): string =>
  selector
    .toLowerCase()
    .replace(/\/\*.*?\*\/|[\s"'\\&]|\*(?=[.#:[])/gs, '')
    .replaceAll('::', ':')
    .replaceAll('(even)', '(2n)')
    .replaceAll('(odd)', '(2n+1)');

/** The shorthands and other names by which a property can be set, with itself. */
export function waysToSet(property: string): string[] {
  if (property.startsWith('--')) return [property];
  const side = /^border-(\w+)-color$/.exec(property)?.[1];
  if (side) return [property, `border-${side}`, 'border-color', 'border'];
  const shorthand = /^(?:background|outline|font|text-decoration)(?=-)/.exec(property)?.[0];
  return [property, ...(shorthand ? [shorthand] : []), ...(property === 'line-height' ? ['font'] : [])];
}
