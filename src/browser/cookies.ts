import type { IWebDriverOptionsCookie } from 'selenium-webdriver';

/** The cookies of the browser's current page that it would send to `url`, which must be of the same origin. */
export function cookieHeader(cookies: readonly IWebDriverOptionsCookie[], url: URL): string {
  return cookies
    .filter(({ path = '/' }) => `${url.pathname}/`.startsWith(path.endsWith('/') ? path : `${path}/`))
    .map(({ name, value }) => `${name}=${value}`)
    .join('; ');
}
