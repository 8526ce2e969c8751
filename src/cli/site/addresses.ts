import { namePage } from '../../audit/page-names.js';
import { picomatch } from '../../settings/libraries.js';

/** A list and not a MIME table, where `.php`, `.do` and the `.com` of `/users/a.com` are no pages either. */
const ASSET =
  /\.(?:css|m?js|map|json|xml|rss|atom|txt|csv|ics|pdf|docx?|xlsx?|pptx?|od[tsp]|epub|png|jpe?g|gif|svg|webp|avif|ico|bmp|tiff?|mp[34]|m4[av]|wav|og[agv]|web[ma]|mov|vtt|woff2?|[ot]tf|eot|wasm|webmanifest|zip|t?gz|bz2|xz|7z|rar|tar|exe|msi|dmg|pkg|apk|deb|rpm|iso|jar)$/i;

export const looksLikePage = ({ pathname }: URL): boolean => !ASSET.test(pathname);

/** The same for addresses that differ only in tracking parameters, a plain fragment or a last `index.html`. */
export const siteKey = (address: string): string =>
  new URL(address).origin + namePage(address).page.replace(/\/index\.html?(?=$|[?#])/, '/');

/** The same path and query on another site. */
export function onOrigin(origin: string, { pathname, search, hash }: URL): string {
  return Object.assign(new URL(origin), { pathname, search, hash }).href;
}

export type AddressFilter = (address: string) => boolean;

/** Globs are matched against the path, and against the path with its query. */
export function addressFilter(only: string[] = [], skip: string[] = []): AddressFilter {
  const matcher = (globs: string[]): AddressFilter => {
    const matches = picomatch()(globs, { dot: true });
    return (address) => {
      const { pathname, search } = new URL(address);
      return [pathname, pathname + search, namePage(address).page].some((text) => matches(text));
    };
  };
  const [isWanted, isSkipped] = [matcher(only), matcher(skip)];
  return (address) => (only.length === 0 || isWanted(address)) && !(skip.length > 0 && isSkipped(address));
}
