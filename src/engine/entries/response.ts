import { read } from '../dom/native.js';

export interface PageResponse {
  url: string;
  contentType: string;
  /** Missing where the browser does not tell. */
  status?: number;
}

/** What the server answered when the current document was loaded. */
export function response(): PageResponse {
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  return {
    url: location.href,
    contentType: read(document, 'contentType'),
    status: navigation?.responseStatus || undefined,
  };
}

/** Asks again, with the page's cookies, for browsers that keep the status to themselves. */
export function fetchStatus(): Promise<number | undefined> {
  return fetch(location.href, { signal: AbortSignal.timeout(10_000) }).then(
    ({ status }) => status,
    () => undefined,
  );
}
