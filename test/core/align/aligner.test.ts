import { describe, expect, test } from 'vitest';
import { createAligner } from '../../../core/align/aligner.ts';
import { METHODS } from '../../../core/methods/methods.ts';
import { parseRow } from '../../../core/model/row.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { alignmentOf, drawBases, makeFamily, reverseComplement, sequenceOf } from '../../support/families.ts';

const { reference, texts, member, random } = makeFamily(11, { hairpins: 5 });
const ungapped = (text: string) => text.replaceAll('-', '');

describe.each(METHODS.map(({ name }) => name))('%s', async (method) => {
  const aligner = await createAligner(reference, { method });
  const bases = ungapped(member());

  test('gives the reverse strand the same row', () => {
    const forward = aligner.align(sequenceOf(bases));
    if (forward.status !== 'aligned') throw new Error(forward.reason);
    expect(aligner.align(sequenceOf(reverseComplement(bases)))).toMatchObject({
      row: forward.row,
      measures: { orientation: 'reverse-complement' },
    });
  });

  test("gives part of a reference row that row's columns", () => {
    const { columns } = parseRow('', texts[3]);
    expect(aligner.align(sequenceOf(ungapped(texts[3]).slice(20, 150)))).toMatchObject({
      row: { columns: columns.slice(20, 150) },
      measures: { copied: true },
    });
  });

  test.each([
    ['a random sequence', drawBases(250, random), /^not this RNA/],
    ['the gene read backwards', [...bases].reverse().join(''), /^not this RNA/],
    [
      'junk between two primers',
      bases.slice(0, 20) + drawBases(220, random) + bases.slice(-20),
      /^not this RNA/,
    ],
    ['a run of one base', 'A'.repeat(200), /^not this RNA/],
    ['a few bases', 'ACGUA', /^too short/],
    ['nothing but N', 'N'.repeat(200), /^too short/],
    ['a genome', drawBases(9000, random), /^too long/],
  ])('sets aside %s', (_, text, reason) => {
    expect(aligner.align(sequenceOf(text))).toMatchObject({
      status: 'set-aside',
      reason: expect.stringMatching(reason),
    });
  });

  test('realigns a range, and keeps fixed bases where they are', () => {
    const text = member();
    const { columns } = parseRow('', text);
    const fixed = columns.slice().fill(-1, 5, 20);
    // A base pinned in a column that the reference leaves empty.
    const pinned = columns.findLastIndex((column) => column < 45);
    fixed[pinned] = 44;
    const result = aligner.realign(sequenceOf(text), fixed);
    expect(result.columns).toEqual(columns.with(pinned, 44));
  });
});

test('a row is copied even among hundreds that differ from it only in common k-mers', async () => {
  const [own, common] = [drawBases(200, random), drawBases(200, random)];
  const changed = (at: number) =>
    common.slice(0, at) + (common[at] === 'A' ? 'C' : 'A') + common.slice(at + 1);
  const crowd = Array.from({ length: 150 }, (_, at) => own + changed(20 + at));
  const others = Array.from({ length: 200 }, () => drawBases(200, random) + common);
  const rows = [...crowd, ...others].toSpliced(99, 0, own + common);
  const aligner = await createAligner(prepareReference(alignmentOf(rows)));
  expect(aligner.align(sequenceOf(own + common))).toMatchObject({ measures: { copied: true } });
});

test('fixed bases that leave no room are refused with their place', async () => {
  const query = sequenceOf(member());
  const fixed = new Int32Array(query.bases.length).fill(-1).with(0, 0).with(10, 5);
  const aligner = await createAligner(reference);
  expect(() => aligner.realign(query, fixed)).toThrow('bases 2 to 10 do not fit between columns 1 and 6');
});

test('--turn all finds a reversed query, and --keep-all keeps an unrelated one', async () => {
  const backwards = sequenceOf([...member()].reverse().join(''));
  expect((await createAligner(reference, { turn: 'all' })).align(backwards)).toMatchObject({
    measures: { orientation: 'reverse' },
  });
  expect((await createAligner(reference, { keepAll: true })).align(backwards).status).toBe('aligned');
});

test.each([
  [{ method: 'best' }, "there is no method 'best'"],
  [{ fsMin: 3 }, 'the method combined has no setting --fs-min'],
  [{ method: 'poa', fsMin: 2.5 }, 'give a whole number from 1 to 500'],
])('wrong options are refused: %o', async (options, message) => {
  await expect(createAligner(reference, options)).rejects.toThrow(message);
});
