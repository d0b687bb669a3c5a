import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel may arrive from another one. */
const LOOPBACK = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export type Admission = { readonly resource: string } | { readonly refusal: string };

/** Addresses are `/TOKEN/RESOURCE`, so that every request carries the token and no cookie is needed. */
export function admit(
  { headers, url = '' }: Pick<IncomingMessage, 'headers' | 'url'>,
  token: string,
): Admission {
  // A foreign name that resolves to this computer would otherwise count as the same origin.
  if (!LOOPBACK.test(headers.host ?? '')) return { refusal: 'Stemwise answers only to localhost.' };
  const needsOrigin = headers.upgrade !== undefined || headers.origin !== undefined;
  if (needsOrigin && headers.origin !== `http://${headers.host}`)
    return { refusal: 'Stemwise answers only to its own page.' };
  const [, given = '', resource = ''] = /^\/([^/?]*)\/([^?]*)/.exec(url) ?? [];
  const [offered, expected] = [Buffer.from(given), Buffer.from(token)];
  if (offered.length !== expected.length || !timingSafeEqual(offered, expected))
    return { refusal: 'The token is missing or wrong. Use the whole address that `stemwise open` printed.' };
  return { resource };
}
