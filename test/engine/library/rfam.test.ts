import { existsSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { entryFiles } from '../../../engine/library/entry-files.ts';
import { fetchFromRfam } from '../../../engine/library/rfam.ts';
import { FAMILIES, librarySandbox } from '../../support/library.ts';
import { startProxy, startRfam } from '../../support/rfam-server.ts';

const SEEDS = FAMILIES.map(({ seed }) => seed);
const names = () => entryFiles().map(({ name }) => name);

async function serve(special: Parameters<typeof startRfam>[1] = {}) {
  const box = librarySandbox();
  const rfam = await startRfam(SEEDS, special);
  onTestFinished(rfam.stop);
  vi.stubEnv('STEMWISE_RFAM', rfam.address);
  return { ...box, ...rfam };
}

test('families come by accession, by name and after a redirect, and all in one file', async () => {
  const { requests } = await serve({
    moved: (_, reply) => reply.writeHead(301, { Location: '/family/beta/alignment?gzip=1' }).end(),
  });
  const progress = vi.fn();
  expect((await fetchFromRfam(['rf90000', 'moved'], {}, { progress })).added).toEqual(['RF90000', 'RF90001']);
  expect(progress).toHaveBeenCalledWith(expect.any(Number), 'RF90000, 0.0 MB');
  expect(await fetchFromRfam(['all'], {}, {})).toMatchObject({
    added: ['RF90002'],
    unchanged: ['RF90000', 'RF90001'],
  });
  expect(requests.at(-1)).toBe('/Rfam.seed.gz');
});

test('each failure is told in plain words, with what to download by hand, and adds nothing', async () => {
  const { address } = await serve({
    broken: (_, reply) => reply.writeHead(500).end(),
    portal: (_, reply) => reply.end('<html>Please log in</html>'),
    dropped: (request) => request.socket.destroy(),
    short: (_, reply) => reply.end(gzipSync(SEEDS[1]).subarray(0, 200)),
    unended: (_, reply) => reply.end(SEEDS[1].replace('//\n', '')),
    circle: (request, reply) => reply.writeHead(302, { Location: request.url }).end(),
  });
  const failure = (name: string) => fetchFromRfam(['alpha', name], {}, {}).catch((error) => error.message);
  expect(await failure('unknown')).toMatch("Rfam has no family 'unknown'");
  expect(await failure('../up')).toMatch('not an accession or a name');
  for (const [name, cause] of Object.entries({
    broken: 'status 500',
    portal: 'not a whole Stockholm',
    dropped: 'connection was cut',
    short: 'gzip data is cut short',
    unended: 'may be cut short',
    circle: 'redirect',
  })) {
    const message = await failure(name);
    expect(message).toContain(cause);
    expect(message).toContain(`download ${address}/family/${name}/alignment?gzip=1 by hand`);
  }
  expect(names()).toEqual([]);
});

test('a download can be cancelled', async () => {
  const stop = new AbortController();
  const { library } = await serve({ slow: (_, reply) => void reply.write('# STOCKHOLM 1.0\n') });
  const progress = (_: number, message: string) => message.includes('MB') && stop.abort();
  await expect(fetchFromRfam(['slow'], {}, { signal: stop.signal, progress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(existsSync(library)).toBe(false);
});

test('a proxy is used unless the host is excepted, and its refusal is told', async () => {
  const { port } = await serve();
  const refuser = process.env.http_proxy;
  const proxy = await startProxy(port);
  onTestFinished(proxy.stop);
  vi.stubEnv('http_proxy', `127.0.0.1:${proxy.port}`);
  await fetchFromRfam(['alpha'], {}, {});
  expect(proxy.tunnels).toEqual([]);
  vi.stubEnv('no_proxy', '');
  await fetchFromRfam(['beta'], {}, {});
  expect([proxy.tunnels, names()]).toEqual([[`127.0.0.1:${port}`], ['alpha', 'beta']]);
  vi.stubEnv('http_proxy', refuser);
  await expect(fetchFromRfam(['gamma'], {}, {})).rejects.toThrow('the proxy refused with status 403');
});
