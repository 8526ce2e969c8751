import { read } from '../../../engine/dom/native.js';
import { OVERLAY_TAG } from '../../../engine/dom/page.js';

export interface Markup {
  /** Missing when the page may not fetch itself, as under a strict `connect-src`. */
  text?: string;
  contentType: string;
  /** The encoding that the browser settled on. */
  encoding: string;
}

const facts = (): Markup => ({ contentType: read(document, 'contentType'), encoding: read(document, 'characterSet') });

/** The page's own request carries the browser's cookies and credentials, and is usually answered from its cache. */
export async function servedMarkup(): Promise<Markup> {
  try {
    const response = await fetch(location.href, {
      cache: 'force-cache',
      redirect: 'error',
      signal: AbortSignal.timeout(10_000),
      headers: { accept: read(document, 'contentType') },
    });
    return { ...facts(), text: new TextDecoder(read(document, 'characterSet')).decode(await response.arrayBuffer()) };
  } catch {
    return facts();
  }
}

export function liveMarkup(): Markup {
  const serializer = new XMLSerializer();
  if (read(document, 'contentType') !== 'text/html')
    return { ...facts(), text: serializer.serializeToString(document) };
  const doctype = read(document, 'doctype') ? `${serializer.serializeToString(read(document, 'doctype')!)}\n` : '';
  return {
    ...facts(),
    text:
      doctype +
      read(document, 'documentElement').outerHTML.replace(new RegExp(`<${OVERLAY_TAG}[^]*</${OVERLAY_TAG}>`), ''),
  };
}
