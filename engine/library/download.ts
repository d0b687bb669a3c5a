import { InputError } from '../../core/model/input-error.ts';
import { writeOutput } from '../files/output.ts';
import manifest from '../../package.json' with { type: 'json' };

/** Milliseconds of silence after which a server is given up. */
const PATIENCE = 60_000;
/** Bytes beyond which a reply cannot be what was asked for. All of Rfam's seeds are a small part of this. */
const MOST_BYTES = 2e9;

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'its name could not be looked up, so there may be no network',
  EAI_AGAIN: 'its name could not be looked up, so there may be no network',
  ENETUNREACH: 'there is no network',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was cut',
  UND_ERR_SOCKET: 'the connection was cut',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the connection was cut',
  UND_ERR_CONNECT_TIMEOUT: 'it did not answer in time',
  UND_ERR_HEADERS_TIMEOUT: 'it did not answer in time',
  UND_ERR_BODY_TIMEOUT: 'it stopped sending',
};

/** A download that failed. `status` is the server's, if it answered. */
export class DownloadError extends Error {
  readonly status: number | undefined;

  constructor(cause: string, status?: number) {
    super(cause);
    this.status = status;
  }
}

export interface DownloadListener {
  readonly signal?: AbortSignal;
  /** `total` is NaN if the server does not say. */
  progress(bytes: number, total: number): void;
}

/** Saves an address to a file, following redirects, through the proxy that `HTTPS_PROXY`, `HTTP_PROXY` and `NO_PROXY` choose. */
export async function download(
  address: string,
  path: string,
  { signal, progress }: DownloadListener,
): Promise<void> {
  // Loaded only now, since nothing else in Stemwise uses the network.
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  let dispatcher: InstanceType<typeof EnvHttpProxyAgent> | undefined;
  try {
    dispatcher = new EnvHttpProxyAgent({
      httpProxy: proxyFor('http'),
      httpsProxy: proxyFor('https'),
      headersTimeout: PATIENCE,
      bodyTimeout: PATIENCE,
    });
    const headers = { 'User-Agent': `stemwise/${manifest.version}` };
    const reply = await fetch(address, { dispatcher, signal, headers });
    if (!reply.ok) throw new DownloadError(`it answered with status ${reply.status}`, reply.status);
    const total = Number(reply.headers.get('content-length') ?? NaN);
    async function* pieces(): AsyncGenerator<Uint8Array> {
      let bytes = 0;
      for await (const piece of (reply.body ?? []) as AsyncIterable<Uint8Array>) {
        bytes += piece.length;
        if (bytes > MOST_BYTES) throw new DownloadError('its reply does not end');
        progress(bytes, total);
        yield piece;
      }
    }
    await writeOutput(path, pieces());
  } catch (error) {
    signal?.throwIfAborted();
    throw error instanceof InputError || error instanceof DownloadError
      ? error
      : new DownloadError(causeOf(error));
  } finally {
    await dispatcher?.destroy();
  }
}

/** As curl does, takes a proxy that is given as `host:port` to speak HTTP. */
function proxyFor(scheme: string): string | undefined {
  const given = process.env[`${scheme}_proxy`] || process.env[`${scheme.toUpperCase()}_PROXY`];
  return !given || given.includes('://') ? given : `http://${given}`;
}

/** What lies at the bottom of a failed request, in plain words where they are known. */
function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error.cause) return causeOf(error.cause);
  const proxyStatus = /^Proxy response \((\d+)\)/.exec(error.message)?.[1];
  if (proxyStatus) return `the proxy refused with status ${proxyStatus}`;
  return CAUSES[String((error as NodeJS.ErrnoException).code)] ?? error.message;
}
