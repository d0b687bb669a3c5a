// Fetches Electron's binary, with progress, through any proxy, and explains a failure.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Milliseconds without a byte after which the download is given up. A slow one may take as long as it needs. */
const PATIENCE = 60_000;
/** Percentage points between reports: on a terminal, where each replaces the last, and in a log. */
const REPORT_STEP = { terminal: 1, log: 25 };
/** Megabytes between reports, when the server does not say how many there are. */
const UNKNOWN_SIZE_STEP = 20;

const NETWORK_REMEDY =
  'Behind a proxy, set HTTPS_PROXY to its address. ELECTRON_MIRROR names another place to download from.';

/**
 * The path of the binary that belongs to the `electron` package in this folder, fetched if need be.
 * Throws an error whose message says what went wrong and what to do.
 */
export async function getElectron(folder, patience = PATIENCE) {
  const read = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
  const binary = () => join(folder, 'dist', read('path.txt'));
  const { version } = JSON.parse(read('package.json'));
  if (read('dist/version').replace(/^v/, '') === version && read('path.txt') && existsSync(binary()))
    return binary();

  await fillCache(folder, version, JSON.parse(read('checksums.json')), patience);
  // The package's own installer finds the archive in the cache, and unpacks it.
  const { status, stderr } = spawnSync(process.execPath, [join(folder, 'install.js')], { encoding: 'utf8' });
  if (status === 0) return binary();
  const problem = /^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr.trim();
  throw new Error(`Electron could not be unpacked into ${folder}: ${problem}`);
}

async function fillCache(folder, version, checksums, patience) {
  const proxy = adoptProxy(process.env);
  const library = createRequire(join(folder, 'install.js')).resolve('@electron/get');
  const { downloadArtifact } = await import(pathToFileURL(library).href);
  console.error(`Getting Electron ${version}${proxy ? ` through the proxy ${hostOf(proxy)}` : ''}…`);

  const stall = new AbortController();
  const timer = setTimeout(() => stall.abort(), patience);
  const meter = progressMeter(process.stderr);
  try {
    await downloadArtifact({
      version,
      checksums,
      artifactName: 'electron',
      platform: process.env.npm_config_platform,
      arch: process.env.npm_config_arch,
      cacheRoot: process.env.electron_config_cache,
      downloadOptions: {
        quiet: true,
        signal: stall.signal,
        getProgressCallback(progress) {
          timer.refresh();
          meter.show(progress);
        },
      },
    });
  } catch (error) {
    const problem = stall.signal.aborted
      ? `nothing arrived for ${patience / 1000} seconds. ${NETWORK_REMEDY}`
      : explain(error);
    throw new Error(`Electron could not be downloaded: ${problem}`, { cause: error });
  } finally {
    clearTimeout(timer);
    meter.end();
  }
}

/** Has Electron's downloader follow the proxy of the environment or of npm's settings, and gives its address. */
function adoptProxy(env) {
  const proxy =
    env.https_proxy ||
    env.HTTPS_PROXY ||
    env.npm_config_https_proxy ||
    env.http_proxy ||
    env.HTTP_PROXY ||
    env.npm_config_proxy;
  if (!proxy) return undefined;
  // Other programs take a bare `host:port`.
  const address = proxy.includes('://') ? proxy : `http://${proxy}`;
  if (!URL.canParse(address))
    throw new Error(
      'Electron could not be downloaded: the proxy’s address is not of the form http://HOST:PORT.',
    );
  env.https_proxy = env.http_proxy = address;
  env.no_proxy ||= env.NO_PROXY || env.npm_config_noproxy || '';
  env.ELECTRON_GET_USE_PROXY = '1';
  return address;
}

/** Leaves out any password. */
function hostOf(address) {
  return new URL(address).host;
}

function explain(error) {
  if (error.response)
    return `${hostOf(error.response.url)} answered ${error.response.status}. ${NETWORK_REMEDY}`;
  if (/checksum/i.test(error.message))
    return 'what arrived is not the archive that was published. Try again, or on another network.';
  if (error.path) return `${error.message}. Free some space there, or change its permissions.`;
  // Node says only "fetch failed", and keeps the reason underneath.
  let cause = error;
  while (cause.cause instanceof Error) cause = cause.cause;
  const remedy = /CERT|SIGNATURE/.test(cause.code)
    ? 'If your network has a certificate of its own, name its file in NODE_EXTRA_CA_CERTS.'
    : NETWORK_REMEDY;
  return `${(cause.message || String(cause.code)).replace(/\.$/, '')}. ${remedy}`;
}

function progressMeter(stream) {
  const step = stream.isTTY ? REPORT_STEP.terminal : REPORT_STEP.log;
  const megabytes = (bytes) => Math.round(bytes / 1e6);
  let reported = 0;
  return {
    show({ transferred, total }) {
      const percent = Math.floor((100 * transferred) / total);
      const reached = Math.floor(total ? percent / step : megabytes(transferred) / UNKNOWN_SIZE_STEP);
      if (reached === reported) return;
      reported = reached;
      const text = total ? `${percent}% of ${megabytes(total)} MB` : `${megabytes(transferred)} MB`;
      stream.write(stream.isTTY ? `\r  ${text}` : `  ${text}\n`);
    },
    end() {
      if (stream.isTTY && reported > 0) stream.write('\n');
    },
  };
}
