import fc from 'fast-check';
import { expect, test } from 'vitest';
import { insertColumns } from '../../../core/curate/columns.ts';
import { trimColumns } from '../../../core/curate/cut/trim.ts';
import { plainAlignment } from '../../../core/curate/document/plain.ts';
import { textLike } from '../../../core/curate/document/spacing.ts';
import { withVersion } from '../../../core/curate/document/version.ts';
import { addRows, moveRows, removeRows, renameRow } from '../../../core/curate/rows.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { textSource } from '../../../core/formats/text.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { withTag } from '../../../core/model/document-tags.ts';
import { parseRow } from '../../../core/model/row.ts';
import { slid, stockholmOf } from '../../support/curation.ts';

const SEED = `# STOCKHOLM 1.0

#=GF ID   toy
#=GF CC   first${'  '}
#=GF CC
# a remark
#=GF CC\tsecond
#=GF SQ   3

#=GS a/1-11    AC  X1
#=GS b/30-20   AC  X2
#=GS a/1-11    DE  a long
#=GS a/1-11    DE  description


a/1-11           GGCA-AAG
#=GR a/1-11 SS   <<<....>
b/30-20          GACAA.AG
c/5-16           GGCAAAAG
#=GC SS_cons     <<<....>

a/1-11           CCUU
#=GR a/1-11 SS   >>..
b/30-20          UCUU
c/5-16           CCUU
#=GC SS_cons     >>::
//
`;
const seed = await readAlignment(textSource(SEED));

/** The lines that go and the lines that come. */
async function difference(alignment: Alignment) {
  const [before, after] = [SEED, await textLike(SEED, withVersion(alignment))].map((text) =>
    text!.split('\n'),
  );
  return [before.filter((line) => !after.includes(line)), after.filter((line) => !before.includes(line))];
}

test.each([SEED, SEED.replaceAll('\n', '\r\n'), `\ufeff${SEED.trimEnd()}`, SEED.replace(/\n\n+/g, '\n')])(
  'an untouched file is written back byte for byte (%#)',
  async (text) => expect(await textLike(text, withVersion(await readAlignment(textSource(text))))).toBe(text),
);

test('a moved base changes its own line, and a document records that it moved', async () => {
  const edited = slid(seed, 0, 3, 4, 1);
  const [old, changed] = ['a/1-11           GGCA-AAG', 'a/1-11           GGC-AAAG'];
  expect(await textLike(SEED, plainAlignment(edited, expect.fail))).toBe(SEED.replace(old, changed));
  const [gone, come] = await difference(edited);
  expect(gone).toEqual([old]);
  expect(come.filter((line) => !/ (AUTO|HAND|STEMWISE) /.test(line))).toEqual([changed]);
});

test('a removed row takes its lines along, and a changed tag keeps its place', async () => {
  expect(await difference(removeRows(seed, [1]))).toEqual([
    ['#=GF SQ   3', '#=GS b/30-20   AC  X2', 'b/30-20          GACAA.AG', 'b/30-20          UCUU'],
    ['#=GF SQ   2'],
  ]);
  expect(await textLike(SEED, { ...seed, tags: withTag(seed.tags, 'ID', 'new') })).toBe(
    SEED.replace('toy', 'new'),
  );
});

test('a renumbered row keeps the place of its tags', async () => {
  const text = await textLike(SEED, trimColumns(seed, { from: 0, to: 11 }, 'keep').alignment);
  expect(text).toContain('#=GS a/1-10    AC  X1\n#=GS b/30-21   AC  X2\n#=GS a/1-10    DE  a long\n');
});

test('a long name pushes its own line, or all of them', async () => {
  const renamed = renameRow(seed, 2, 'a_name_that_is_too_long');
  expect((await difference(renamed))[0]).toHaveLength(2);
  const lines = (await textLike(SEED, renamed, { linesUp: true }))!.split('\n');
  expect(lines.filter((line) => line.length === 24 + 8)).toHaveLength(5);
});

test('our own spacing, and a file that is no alignment, are left to the usual writer', async () => {
  for (const model of [stockholmOf(seed), '>a\nACGU\n', '# STOCKHOLM 1.0\na ACGU\nb AC\n//\n', ''])
    expect(await textLike(model, seed)).toBeUndefined();
});

test('after any edits the spacing is kept, and the file reads back the same', async () => {
  const edits: ((alignment: Alignment, at: number) => Alignment)[] = [
    (given, at) => insertColumns(given, 2 + (at % 4), at + 1).alignment,
    (given, at) =>
      given.width > 6
        ? trimColumns(given, { from: 0, to: 6 + (at % (given.width - 6)) }, 'keep').alignment
        : given,
    (given, at) => moveRows(given, [at % given.rows.length], at - 5),
    (given, at) => (given.rows.length > 1 ? removeRows(given, [at % given.rows.length]) : given),
    (given, at) => addRows(given, at % given.rows.length, [parseRow('new', 'A'.repeat(given.width), 'said')]),
    (given, at) => ({
      ...given,
      tags: given.tags.toSpliced(at % 5, at % 2, { key: 'CC', value: at % 3 ? 'more' : '' }),
    }),
    (given, at) => ({
      ...given,
      tracks: [
        { key: `T${given.tracks[0].key}`, symbols: 'x'.repeat(given.width) },
        ...given.tracks.slice(at % 2),
      ],
    }),
  ];
  const steps = fc.array(fc.tuple(fc.nat(edits.length - 1), fc.nat(12)), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(steps, async (chosen) => {
      const edited = chosen.reduce((given, [edit, at]) => edits[edit](given, at), seed);
      const text = await textLike(SEED, edited);
      expect(stockholmOf(await readAlignment(textSource(text!)))).toBe(stockholmOf(edited));
    }),
    { seed: 1, numRuns: 150 },
  );
});
