import {
  mkdirSync,
  readFileSync,
  readdirSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { readSnapshot, writeSnapshot } from '../../engine/cache/snapshot.ts';
import { loadReference, openReference } from '../../engine/references.ts';
import { sandbox } from '../support/cli.ts';
import { ROWS, fastaOf } from '../support/toy-run.ts';

afterEach(() => vi.unstubAllEnvs());

/** Few bases, in enough columns to be worth caching. */
const WIDE = fastaOf(
  Array.from({ length: 24 }, (_, at) => [`row${at}`, ROWS[at % 12][1].padEnd(900_000, '-')]),
);

function cached(files: Record<string, string> = {}) {
  const box = sandbox({ 'ref.fa': WIDE, ...files });
  vi.stubEnv('STEMWISE_CACHE', box.path('cache'));
  const entry = () => box.path(`cache/${readdirSync(box.path('cache'))[0]}`);
  return { ...box, entry, given: { reference: box.path('ref.fa') } };
}

test('a snapshot gives back any plain data, its arrays in shared memory, under its own stamp only', async () => {
  const { path } = sandbox();
  const value = {
    nested: [{ view: Int32Array.of(1, 2, 3).subarray(1), none: new Float32Array(0) }],
    map: new Map([['é', Float64Array.of(NaN)]]),
    absent: undefined,
  };
  await writeSnapshot(path('snapshot'), 'one', value);
  const found = (await readSnapshot(path('snapshot'), 'one')) as typeof value;
  expect(found).toEqual(value);
  expect(found.nested[0].view.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(await readSnapshot(path('snapshot'), 'two')).toBeUndefined();
});

test('a change to any byte of a snapshot is noticed', async () => {
  const { path } = sandbox();
  await writeSnapshot(path('snapshot'), 'one', { name: 'a', values: Int32Array.of(1, 2) });
  const bytes = readFileSync(path('snapshot'));
  for (let at = 0; at < bytes.length; at++) {
    writeFileSync(path('changed'), bytes.with(at, bytes[at] ^ 0x11));
    expect(await readSnapshot(path('changed'), 'one')).toBeUndefined();
  }
});

test('a large reference is indexed once, and again when its cache is damaged', async () => {
  const { given, entry } = cached();
  const first = await openReference(given);
  const { ino, size } = statSync(entry());
  const second = await openReference(given);
  expect([second.digest, second.reference.rows, statSync(entry()).ino]).toEqual([
    first.digest,
    first.reference.rows,
    ino,
  ]);
  truncateSync(entry(), size - 100);
  expect((await openReference(given)).digest).toBe(first.digest);
  expect(statSync(entry()).size).toBe(size);
});

test('an edit of the reference or its taxonomy is seen, even with the same size and time', async () => {
  const { given, path } = cached({ 'tax.tsv': 'row0\tBacteria;One\n' });
  const files = { ...given, taxonomy: path('tax.tsv') };
  const rewrite = (name: string, text: string) => (
    writeFileSync(path(name), text),
    utimesSync(path(name), 1000, 1000)
  );
  rewrite('ref.fa', WIDE);
  const notes: string[] = [];
  await loadReference(files);
  await loadReference(files, { warn: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringContaining('no lineage for 23 of 24 rows')]);
  rewrite('ref.fa', WIDE.replace('row9', 'new9'));
  expect((await loadReference(files)).names).toContain('new9');
  rewrite('tax.tsv', 'row0\tBacteria;Two\n');
  expect((await loadReference(files)).lineages).toContainEqual(['Bacteria', 'Two']);
});

test('the entries used least lately make room, and other files are left alone', async () => {
  const { given, path } = cached();
  mkdirSync(path('cache'));
  const names = Array.from({ length: 14 }, (_, at) => `${String(at).padStart(32, '0')}.index`);
  for (const [days, name] of [...names, 'notes.txt'].entries()) {
    writeFileSync(path(`cache/${name}`), '');
    utimesSync(path(`cache/${name}`), 0, Date.now() / 1000 - days * 86_400);
  }
  await loadReference(given);
  const left = readdirSync(path('cache'));
  expect(left).toEqual(expect.arrayContaining([...names.slice(0, 11), 'notes.txt']));
  expect(left).toHaveLength(13);
});

test('a cache that cannot be written costs only a note', async () => {
  const { given } = cached({ cache: 'a file is in the way' });
  const notes: string[] = [];
  expect((await loadReference(given, { warn: (note) => notes.push(note) })).names).toHaveLength(24);
  expect(notes).toEqual([expect.stringContaining('STEMWISE_CACHE')]);
});
