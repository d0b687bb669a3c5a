import { existsSync, mkdirSync, readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { type AddOptions, addFamilies, removeEntries } from '../../../engine/library/change.ts';
import { type LibraryListener, readFamilies } from '../../../engine/library/families.ts';
import { openLibrary, openLibraryFile } from '../../../engine/library/open-library.ts';
import { readReferenceAlignment, referencePath } from '../../../engine/references.ts';
import { sequenceOf } from '../../support/families.ts';
import { FAMILIES, librarySandbox } from '../../support/library.ts';

const [alpha, beta, gamma] = FAMILIES;
const ALL = FAMILIES.map(({ seed }) => seed).join('');

const add = (path: string, options: AddOptions = {}, listener: LibraryListener = {}) =>
  addFamilies(readFamilies([path], listener), options, listener);
const added = async () =>
  (await openLibrary()).entries.filter(({ isBundled }) => !isBundled).map(({ id }) => id);

test('a file of many families is added, found by name or accession, and removed', async () => {
  const { path, library } = librarySandbox({ 'all.sto': ALL });
  expect(await added()).toEqual([]);
  expect(existsSync(library), 'looking writes nothing').toBe(false);
  await add(path('all.sto'));
  expect((await openLibrary()).matches(sequenceOf(beta.member()))).toMatchObject([
    { entry: { id: 'RF90001', name: 'beta', title: 'The beta RNA', rows: 8, pairs: 14 } },
  ]);
  expect(referencePath('rf90001')).toBe(referencePath('Beta'));
  expect((await readReferenceAlignment({ reference: 'beta' })).rows).toHaveLength(8);

  await expect(removeEntries(['alpha', 'delta'], {})).rejects.toThrow("the library has no 'delta'");
  await expect(removeEntries(['trna'], {})).rejects.toThrow('is bundled');
  await removeEntries(['beta'], {});
  expect(await added()).toEqual([alpha.accession, gamma.accession]);
  await expect(readReferenceAlignment({ reference: 'RF90001' })).rejects.toThrow('library fetch RF90001');
});

test('a folder gives its alignments and structures under safe and distinct names', async () => {
  const { path } = librarySandbox();
  mkdirSync(path('mine'));
  const files = {
    '16S.dbn': '>one\nGGGAAACCC\n(((...)))\n',
    'two.dbn': '>a/../b\nGGGAAACCCA\n(((...))).\n>c\nGGGGAAACCCC\n((((...))))\n',
    'my seed.afa': '>x\nACG-U\n>y\nACGAU\n',
    'notes.txt': 'Ask about the second helix.\n',
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(path(`mine/${name}`), text);
  const warn = vi.fn();
  expect((await add(path('mine'), {}, { warn })).added).toEqual(['16S-2', 'my_seed', 'a_.._b', 'c']);
  expect(warn.mock.calls.join('\n')).toMatch(
    /'16S' is taken[^]*passed over .*notes\.txt[^]*no base pairs: my_seed/,
  );
  expect((await openLibrary()).entries.find(({ id }) => id === 'c')?.pairs).toBe(4);
});

test('an entry is replaced only on request', async () => {
  const { path, library } = librarySandbox({
    'a.sto': alpha.seed,
    'b.sto': alpha.seed.replace('ID alpha', 'ID renamed'),
  });
  await add(path('a.sto'));
  expect(await add(path('a.sto'))).toMatchObject({ unchanged: [alpha.accession] });
  expect(await add(path('b.sto'))).toMatchObject({ refused: [alpha.accession] });
  expect(await add(path('b.sto'), { replace: true })).toMatchObject({ replaced: [alpha.accession] });
  await add(path('a.sto'), { name: 'mine' });
  expect(readdirSync(library)).toEqual(['RF90000+renamed.sto', 'families.index', 'mine.sto']);
});

test('an addition that fails or is cancelled half way leaves the library as it was', async () => {
  const { path, library } = librarySandbox({ 'cut.sto': ALL.slice(0, -20), 'all.sto': ALL });
  await expect(add(path('cut.sto'))).rejects.toThrow(/cut\.sto, line \d+/);
  await expect(add(path('all.sto'), { name: 'one' })).rejects.toThrow('one name cannot serve');
  const stop = new AbortController();
  const progress = (_: number, name: string) => name === 'beta' && stop.abort();
  await expect(add(path('all.sto'), {}, { signal: stop.signal, progress })).rejects.toThrow('aborted');
  expect(readdirSync(library)).toEqual([]);
});

test('only what the index lacks is read; a damaged index is made again, and a damaged entry left out', async () => {
  const { path, library } = librarySandbox({ 'all.sto': ALL });
  await add(path('all.sto'));
  const [progress, warn] = [vi.fn(), vi.fn()];
  writeFileSync(join(library, 'RF90000+alpha.sto'), alpha.seed);
  await openLibrary({ progress });
  expect(progress.mock.calls.map(([, message]) => message)).toEqual(['indexing alpha']);

  truncateSync(join(library, 'families.index'), 5000);
  truncateSync(join(library, 'RF90000+alpha.sto'), 200);
  const mended = await openLibrary({ warn });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("'alpha' is damaged"));
  expect(mended.matches(sequenceOf(gamma.member()))[0].entry.name).toBe('gamma');
  expect(statSync(join(library, 'families.index')).size).toBeGreaterThan(5000);
  expect(await removeEntries(['alpha'], {})).toEqual([alpha.accession]);
});

test('a library in one file is indexed once, and again when it changes', async () => {
  const { path } = librarySandbox({ 'all.sto': ALL });
  const progress = vi.fn();
  await openLibraryFile(path('all.sto'), { progress });
  const again = await openLibraryFile(path('all.sto'), { progress });
  expect(progress).toHaveBeenCalledTimes(3);
  expect(again.matches(sequenceOf(alpha.member()))[0].entry.id).toBe(alpha.accession);
  writeFileSync(path('all.sto'), beta.seed);
  expect((await openLibraryFile(path('all.sto'))).entries).toMatchObject([{ name: 'beta' }]);
});
