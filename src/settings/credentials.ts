import { keepSecret, redact } from './secrets.js';

const SECRET_NAME = /key$|token|secret|passw|credential|auth/i;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function keepAddressSecrets(address: string | undefined): void {
  const full = address?.includes('://') ? address : `http://${address}`;
  if (!address || !URL.canParse(full)) return;
  const { username, password, searchParams } = new URL(full);
  // A name without a password is a token. Beside one, it is often a word such as "admin" that pages use too.
  const secret = password || username;
  keepSecret(decoded(secret));
  for (const [name, value] of searchParams) if (SECRET_NAME.test(name)) keepSecret(value);
}

export function keepCapabilitySecrets(capabilities: unknown): void {
  if (typeof capabilities !== 'object' || capabilities === null) return;
  for (const [name, value] of Object.entries(capabilities)) {
    if (typeof value !== 'string') keepCapabilitySecrets(value);
    else if (SECRET_NAME.test(name)) keepSecret(value);
    else if (value.includes('://')) keepAddressSecrets(value);
  }
}

/** Their values are words that pages use too. */
const PLAIN_HEADER = /^(?:accept(?:-.*)?|user-agent|referer|origin|cache-control|content-type|dnt)$/;

export function keepHeaderSecrets(headers: Record<string, string>): void {
  for (const [name, value] of Object.entries(headers).filter(([known]) => !PLAIN_HEADER.test(known))) {
    // A page may show the token without its scheme, or one cookie of several.
    const parts =
      name === 'cookie' ? value.split(';').map((pair) => pair.replace(/^[^=]*=/, '')) : [value.replace(/^\w+ /, '')];
    for (const form of [value, ...parts]) keepSecret(form);
  }
}

/** Text without the secrets that are known, and without the name and password of any address in it. */
export const withoutCredentials = (text: string): string => redact(text.replace(/(:\/\/)[^\s/?#"'<>]+@/g, '$1'));
