const EFFECTS = /\b(?:log[-_ ]?(?:out|off)|sign[-_ ]?(?:out|off)|delete|remove|destroy|unsubscribe)\b/i;
/** A file that is only served, such as `icon-delete.svg` or a development server's `DeleteDialog.tsx`. */
const ASSET = /\.(?:[cm]?[jt]sx?|vue|svelte|s?css|map|wasm|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf)$/i;

interface Address {
  pathname: string;
  search?: string;
  hash?: string;
}

/**
 * Whether a GET of an address could end the session or change data, by its words or by those of its link.
 * It reads `deleteUser`, `user_logout` and `log%20out` as words, too.
 */
export function looksHarmful({ pathname, search = '', hash = '' }: Address, words = ''): boolean {
  const text = `${pathname}${search}${hash}`
    .replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/[_+]/g, ' ');
  return [text, text.replace(/([a-z])([A-Z\d])/g, '$1 $2'), words].some((form) => EFFECTS.test(form));
}

/** Whether the guard must ask whose a request is. */
export function mayWrite(method: string, address: string): boolean {
  if (method === 'OPTIONS' || /^(?:data|blob):/.test(address)) return false;
  if (method !== 'GET' && method !== 'HEAD') return true;
  const [, pathname = '', search = ''] = /^(?:\w+:\/\/[^/]*)?([^?#]*)([^#]*)/.exec(address)!;
  return !ASSET.test(pathname) && looksHarmful({ pathname, search });
}
