// The site under test: which origins it has, and the headers that go to them and nowhere else.
import type { Agent } from 'undici';
import { messageOf } from '../model/errors.js';
import { keepAddressSecrets } from './credentials.js';
import { keepSecret } from './secrets.js';
import { howToSet, settings } from './settings.js';

export interface Login {
  username: string;
  password: string;
}

const webUrl = (address: string | undefined): URL | undefined =>
  address && /^https?:/i.test(address) && URL.canParse(address) ? new URL(address) : undefined;

const originOf = (address: string | undefined): string => webUrl(address)?.origin ?? '';

const basic = ({ username, password }: Login): string => Buffer.from(`${username}:${password}`).toString('base64');

const authorizationBy = (login: Login | undefined): Record<string, string> =>
  login ? { authorization: `Basic ${basic(login)}` } : {};

/** A percent sign that starts no escape stands for itself. */
const decoded = (text: string): string =>
  new URLSearchParams(`t=${text.replace(/[+&]/g, encodeURIComponent)}`).get('t')!;

export function loginIn(address: string | undefined): Login | undefined {
  const url = webUrl(address);
  return url?.username ? { username: decoded(url.username), password: decoded(url.password) } : undefined;
}

export const withoutLogin = (address: string): string =>
  loginIn(address) ? Object.assign(new URL(address), { username: '', password: '' }).href : address;

/** Which origins get the `header` setting, and which name and password each origin gets. */
export class Site {
  private readonly origins = new Set<string>();
  private readonly logins = new Map<string, Login>();
  private readonly refused = new Set<string>();

  /** `outer` has what holds for every browser. */
  constructor(private readonly outer?: Site) {}

  /** For an address that the user named as the site. One that a page or a sitemap names never becomes it. */
  add(address: string | undefined): void {
    if (!webUrl(address)) return;
    this.origins.add(originOf(address));
    this.keepLogin(address!);
  }

  /** For an address that is being opened, which a test may have taken from a page. Only the first can name the site. */
  visit(address: string, baseUrl = settings().baseUrl): void {
    const origin = originOf(address);
    if (!origin) return;
    if (!this.origins.has(originOf(baseUrl))) this.add(baseUrl);
    this.keepLogin(address);
    const [first] = this.named();
    if (!first) return this.add(address);
    if (baseUrl || this.has(origin) || this.refused.has(origin) || Object.keys(settings().header).length === 0) return;
    this.refused.add(origin);
    process.emitWarning(
      `The "header" setting was not sent to ${origin}. Without "baseUrl" it goes only to the first origin that a browser opens, here ${first}.`,
      'CurbcutWarning',
    );
  }

  private keepLogin(address: string): void {
    keepAddressSecrets(address);
    const login = loginIn(address);
    if (!login) return;
    keepSecret(basic(login));
    this.logins.set(originOf(address), login);
  }

  private named(): string[] {
    const { baseUrl } = settings();
    if (!this.origins.has(originOf(baseUrl))) this.add(baseUrl);
    return [...this.origins, ...(this.outer?.origins ?? [])];
  }

  private has(origin: string): boolean {
    return this.named().includes(origin);
  }

  loginFor(address: string): Login | undefined {
    return this.logins.get(originOf(address)) ?? this.outer?.loginFor(address);
  }

  /** With names in lower case. Empty for any other origin. */
  headersFor(address: string): Record<string, string> {
    const header = this.has(originOf(address)) ? settings().header : {};
    return { ...authorizationBy(this.loginFor(address)), ...header };
  }

  isOwnHeader(name: string, value: string): boolean {
    const origins = [...this.named(), ...this.logins.keys()];
    return origins.some((origin) => this.headersFor(origin)[name.toLowerCase()] === value);
  }
}

/** The addresses that a command was given. Like the settings, they hold for each browser that it starts. */
export const commandSite = new Site();

let lenient: Agent | undefined;

/** One request from this machine. It follows no redirect, so that the next address gets its own headers. */
export async function fetchFromSite(
  site: Site,
  url: URL,
  { headers, ...init }: { method?: string; signal: AbortSignal; headers?: Record<string, string> },
): Promise<Response> {
  const plain = withoutLogin(url.href);
  // A name and password in the address serve this one request.
  const all = { ...authorizationBy(loginIn(url.href)), ...site.headersFor(plain), ...headers };
  const request = { ...init, redirect: 'manual', headers: all } as const;
  if (!settings().insecure) return fetch(plain, request);
  const undici = await import('undici');
  lenient ??= new undici.Agent({ connect: { rejectUnauthorized: false } });
  return undici.fetch(plain, { ...request, dispatcher: lenient }) as unknown as Response;
}

export const MOST_REDIRECTS = 10;

export function redirectOf({ status, headers, url }: Response): URL | undefined {
  const location = status >= 300 && status < 400 && headers.get('location');
  return location ? new URL(location, url) : undefined;
}

export const untrusted = (): string =>
  `its certificate is not trusted; for a test site, accept it with ${howToSet('insecure', 'true')}`;

/** By the words of Node, and of each browser's driver. */
export const isCertificateError = (error: unknown): boolean =>
  /InsecureCertificate|ERR_CERT_|certerror|certificate/i.test(`${(error as Error)?.name} ${messageOf(error)}`);

export function whyUnfetched(error: unknown): string {
  const cause = (error as Error).cause ?? error;
  return isCertificateError(cause) ? untrusted() : messageOf(cause);
}
