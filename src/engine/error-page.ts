import { read } from './dom/native.js';

/** Whether the browser shows its own words about a page that did not load. */
export function isErrorPage(): boolean {
  const address = read(document, 'documentURI');
  if (/^(?:chrome-error:|safari-resource:|about:(?:neterror|certerror|blocked))/.test(address)) return true;
  // WebKitGTK puts one bare sentence in a blank page.
  const content = address === 'about:blank' && window === window.top ? read(document, 'body')?.childNodes : undefined;
  return content?.length === 1 && content[0] instanceof Text && navigator.vendor.startsWith('Apple');
}

/** Browsers wrap an image, a film or plain text in markup of their own, which no author can change. */
export const isBrowsersOwn = (): boolean =>
  /^(?:image\/(?!svg)|video\/|audio\/|text\/plain|application\/(?:json|pdf))/.test(read(document, 'contentType'));
