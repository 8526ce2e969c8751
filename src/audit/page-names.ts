import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { picomatch } from '../settings/libraries.js';
import { formerlyRedacted, redactName } from '../settings/secrets.js';
import { settings } from '../settings/settings.js';

const servedFolders = new Map<string, string>();

/** Pages from this origin are the files of a local folder, and are named after them. */
export function serveAs(origin: string, folder: string): void {
  servedFolders.set(origin, folder);
}

/** Relative to the working folder where the file is in it, with forward slashes on every system. */
export function shortPath(file: string): string {
  const inside = relative(process.cwd(), file);
  return (inside.split(sep)[0] === '..' || isAbsolute(inside) ? file : inside).replaceAll(sep, '/');
}

function readable(text: string): string {
  try {
    return decodeURI(text);
  } catch {
    return text;
  }
}

function fileOf(url: URL): string | undefined {
  const folder = servedFolders.get(url.origin);
  try {
    if (folder) return join(folder, decodeURIComponent(url.pathname).replace(/\/$/, '/index.html'));
    return url.protocol === 'file:' ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}

const TRACKING = /^(?:utm_.*|fbclid|gclid|msclkid|_ga|_|jsessionid|phpsessid|sessionid)$/i;

export interface PageName {
  /** An address that outlives the run: without credentials, and a `file:` one for a local file. */
  url: string;
  /** The same on any host and port. */
  page: string;
}

export function namePage(address: string): PageName {
  if (!URL.canParse(address)) return { url: address, page: address };
  const url = new URL(address);
  const file = fileOf(url);
  if (!file && !/^https?:$/.test(url.protocol)) return { url: address.slice(0, 200), page: address.slice(0, 80) };
  url.username = url.password = '';
  const query = new URLSearchParams([...url.searchParams].filter(([name]) => !TRACKING.test(name)));
  query.sort();
  // A fragment names a page only where a router uses it.
  const rest = readable(`${query.size > 0 ? `?${query}` : ''}${/^#[!/]/.test(url.hash) ? url.hash : ''}`);
  if (file) return { url: pathToFileURL(file).href + url.search + url.hash, page: shortPath(file) + rest };
  return { url: url.href, page: readable(url.pathname.replace(/;jsessionid=[^/]*/i, '')) + rest };
}

const GENERATED = /(?<=[/=])(?:\d{5,}|(?=[a-f-]*\d)[\da-f-]{16,})(?=$|[/?&#])/gi;

/** `:name` and `*` stand for one part of the path, and `**` for any number. A query is no part of a route. */
function fitsRoute(route: string, page: string): boolean {
  const glob = route.replace(/(?<=\/):\w+/g, '*').replace(/(?<=.)\/$/, '');
  return picomatch()(glob, { dot: true, nonegate: true })(page.replace(/(?<!#!?)\?.*/, '').replace(/(?<=.)\/$/, ''));
}

/** A page as baselines name it. An order that a test creates has another id each night. */
export const baselinePage = (page: string): string =>
  settings().routes.find((route) => route === page || fitsRoute(route, page)) ??
  page.replace(GENERATED, ':id').normalize();

/** The names under which a file may have a page: a secret in one is masked when it is stored. */
export const storedNames = (page: string): string[] => [...new Set([page, redactName(page), formerlyRedacted(page)])];

/** The same for pages that differ only in numbers, as `/pages/9/edit/` and `/pages/10/edit/` do. */
export const pageShape = (name: string): string => name.replace(/(?<=[/=]|%2F)\d+(?=$|[/?&#]|%2F)/gi, ':id');
