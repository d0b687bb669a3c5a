import { readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeAlignment } from '../../../core/model/alignment.ts';
import { type Row, parseRow } from '../../../core/model/row.ts';
import type { AlignResult } from '../../../engine/service/calls/align.ts';
import { startEngine } from '../../support/engine.ts';

const stockholm = (tags = '') => `# STOCKHOLM 1.0\n${tags}a GGG-AAACCC\nb GGGUAAACCC\n//\n`;

test.each([
  ['Stockholm, even without a gap', '# STOCKHOLM 1.0\na ACGU\n//\n', true],
  ['aligned FASTA', '>a\nAC-GU\n>b\nACAGU\n', true],
  ['rows with gaps only at their ends', '>a\nACGU-\n>b\nACAGU\n', true],
  ['reads', '>a\nACGU\n>b\nACAGU\n', false],
  ['reads trimmed to one length', '>a\nACGU\n>b\nACAG\n', false],
])('tells alignments from sequences: %s', async (_, text, aligned) => {
  const engine = startEngine({ input: text });
  expect(await engine.call('documents.isAligned', engine.file('input'))).toBe(aligned);
});

test.each([
  ['a Stockholm file', stockholm(), true],
  ['a file of another format', '>a\nAC-GU\n>b\nACAGU\n', false],
  ['a file with a second alignment', stockholm() + stockholm(), false],
])('saves over a file only if nothing in it would be lost: %s', async (_, text, savable) => {
  const engine = startEngine({ 'a.sto': text });
  expect(await engine.call('documents.open', engine.file('a.sto'))).toMatchObject({ origin: { savable } });
  expect((engine.parts.flat() as Row[]).map(({ name }) => name)).toEqual(['a', 'b']);
});

test.each(['2', '1.5', 'next'])('refuses a document of format %s', async (version) => {
  const engine = startEngine({ 'a.sto': stockholm(`#=GF STEMWISE ${version}\n`) });
  await expect(engine.call('documents.open', engine.file('a.sto'))).rejects.toThrow('a newer Stemwise');
});

test('a save that fails part of the way leaves the old file and no other', async () => {
  const engine = startEngine({ 'a.sto': stockholm() });
  const rows = [...Array.from({ length: 300 }, (_, at) => parseRow(`r${at}`, 'A'.repeat(5000))), null];
  await expect(
    engine.call('documents.save', engine.file('a.sto'), makeAlignment(rows as Row[], 5000)),
  ).rejects.toThrow('fault');
  expect(engine.read('a.sto')).toBe(stockholm());
  expect(readdirSync(engine.folder)).toEqual(['a.sto']);
});

test('recent files come newest first, without those that have gone', async () => {
  const engine = startEngine({ a: stockholm(), b: stockholm(), c: stockholm() });
  for (const name of 'abca') await engine.call('documents.open', engine.file(name));
  rmSync(engine.path('c'));
  expect(await engine.call('documents.recent')).toEqual([engine.file('a'), engine.file('b')]);
});

test('preferences stored at once are all kept', async () => {
  const engine = startEngine();
  await Promise.all([
    engine.call('preferences.store', { theme: 'dark' }),
    engine.call('preferences.store', { panel: '' }),
  ]);
  expect(await engine.call('preferences.load')).toEqual({ theme: 'dark', panel: '' });
});

test('a taxonomy and a tree go into the reference as tags', async () => {
  const rows = [
    'GGGCGAUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGG',
    'GGGCGAUUAGCUCAGU-GGUAGAGCGCCUGACUGAAGAUCAGG',
    'GGGCUAUUAGCUCAGU-GGUAGAGCACCUGACUUAAGAUCAGG',
  ];
  const engine = startEngine({
    'r.fa': rows.map((row, at) => `>r${at}\n${row}\n`).join(''),
    'r.tsv': 'r0\tBacteria;Alpha\nr1\tBacteria;Beta\nr2\tBacteria;Beta\n',
    'r.nwk': '(r0:1,(r1:1,r2:1):1);',
  });
  const {
    reference,
    rows: aligned,
    report,
  } = (await engine.call('align.align', {
    queries: { text: `>q\n${rows[1].replace('-', '')}` },
    reference: { file: engine.file('r.fa') },
    taxonomy: engine.file('r.tsv'),
    tree: engine.file('r.nwk'),
    options: {},
  })) as AlignResult;
  expect(reference!.tags).toEqual([{ key: 'NH', value: '(r0:1,(r1:1,r2:1):1);' }]);
  expect(reference!.rows[0].tags).toContainEqual({ key: 'LINEAGE', value: 'Bacteria;Alpha' });
  expect(aligned[0].columns).toEqual(reference!.rows[1].columns);
  expect(report.lines).toHaveLength(1);
});
