import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createAligner } from '../../../../core/align/aligner.ts';
import { lineagesByName } from '../../../../core/formats/taxonomy-lineage.ts';
import { createBlocksPlacer } from '../../../../core/methods/blocks/placer.ts';
import { UNPLACED } from '../../../../core/methods/method.ts';
import { masksOf } from '../../../../core/model/bases.ts';
import { parseRow } from '../../../../core/model/row.ts';
import { type Reference, prepareReference } from '../../../../core/reference/reference.ts';
import { NeighbourSearch } from '../../../../core/search/neighbours.ts';
import { readReferenceAlignment } from '../../../../engine/references.ts';
import { changedAt, classifiedReference, seededBases } from '../../../support/taxa.ts';

const [LEFT, RIGHT] = [seededBases(63, 11), seededBases(63, 12)];
/** The two genera put the same loop in different columns, and differ in a few bases besides. */
const EARLY = `${LEFT}GAAA----${RIGHT}`;
const LATE = changedAt(`${LEFT}----GAAA${RIGHT}`, [38, 41, 44, 47, 50, 96, 99, 102, 105, 108]);
const entries = [1, 2, 3, 4, 6, 7].flatMap((at) => [
  [changedAt(EARLY, [at]), 'Family;Early'] as const,
  [changedAt(LATE, [at]), 'Family;Late'] as const,
]);
const reference = classifiedReference(entries);

function place(
  text: string,
  {
    lineage = [] as string[],
    settings = {},
    fixed = undefined as Int32Array | undefined,
    on = reference as Reference,
  } = {},
) {
  const masks = masksOf(parseRow('q', text).bases);
  const neighbours = new NeighbourSearch(on.index).nearest(masks, 100);
  const { columns, details } = createBlocksPlacer(on, settings).place({ masks, neighbours, lineage, fixed });
  return { columns: [...columns], details: details! };
}
const columnsOf = (text: string) => [...parseRow('q', text).columns];

test.each(['weighted', 'strict'])('the %s trial finds the taxon, whose columns the query takes', (trial) => {
  for (const [text, taxon] of [
    [EARLY, 'Family;Early'],
    [LATE, 'Family;Late'],
  ]) {
    const { columns, details } = place(text, { settings: { trial } });
    expect(details.slice(0, 2)).toEqual([taxon, 'trial']);
    expect(columns).toEqual(columnsOf(text));
  }
});

test('a genus name decides instead of the trial', () => {
  expect(place(EARLY, { lineage: ['Late'] }).details.slice(0, 2)).toEqual(['Family;Late', 'lineage']);
});

test('a taxon with too few rows, or below the leaf level, gives way to its parent', () => {
  expect(place(EARLY, { lineage: ['Late'], settings: { taxonRows: 7 } }).details[0]).toBe('Family');
  expect(place(EARLY, { settings: { leafLevel: 1 } }).details[0]).toBe('Family');
});

test('the report names the round and taxon of each block', () => {
  const deleted = `${EARLY.slice(0, 27)}-${EARLY.slice(28)}`;
  const { columns, details } = place(deleted, { lineage: ['Early'] });
  expect(details.slice(2)).toEqual(['7 of 7', 'round 1 Early: 1 3-7; round 2 Early: 2']);
  expect(columns).toHaveLength(129);
  // The loop's columns are conserved in the genus, but not in the family.
  const loopless = place(`${LEFT}--------${RIGHT}`, {
    lineage: ['Early'],
    on: classifiedReference([
      ...entries,
      ...[1, 2, 3].map((at) => [changedAt(`${LEFT}--------${RIGHT}`, [at]), 'Family;Bare'] as const),
    ]),
  });
  expect(loopless.details[3]).toBe('round 1 Early: 1-3 5-7; round 1 Family: 4');
});

test('a fragment keeps its place, and flanks stay unplaced', () => {
  const fragment = EARLY.slice(40, 110).padStart(110, '-');
  expect(place(fragment).columns).toEqual(columnsOf(fragment));
  const flank = new Array(300).fill(UNPLACED);
  expect(place(seededBases(300, 5) + EARLY + seededBases(300, 6)).columns).toEqual([
    ...flank,
    ...columnsOf(EARLY),
    ...flank,
  ]);
});

test('fixed bases keep their columns, and the others go around them', () => {
  const fixed = Int32Array.from(columnsOf(EARLY), (_, base) => (base === 63 ? 67 : UNPLACED));
  expect(place(EARLY, { fixed }).columns.slice(60, 70)).toEqual([60, 61, 62, 67, 68, 69, 70, 71, 72, 73]);
});

test('any sequence gets ascending columns, whatever came before it', () => {
  const placer = createBlocksPlacer(reference, {});
  const search = new NeighbourSearch(reference.index);
  const piece = fc.oneof(
    fc.stringMatching(/^[ACGUNRY]{1,40}$/),
    fc
      .tuple(fc.nat(120), fc.integer({ min: 10, max: 90 }))
      .map(([from, length]) => (LEFT + RIGHT).slice(from, from + length)),
  );
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 4 }), (pieces) => {
      const masks = masksOf(parseRow('q', pieces.join('')).bases);
      const columns = [
        ...placer.place({ masks, neighbours: search.nearest(masks, 100), lineage: [] }).columns,
      ];
      const placed = columns.filter((column) => column !== UNPLACED);
      expect(placed).toEqual([...new Set(placed)].sort((a, b) => a - b));
      expect(columns).toEqual(place(pieces.join('')).columns);
    }),
  );
});

test.each([true, false])(
  'held-out 16S rows get their curated columns (with lineages: %s)',
  async (classified) => {
    const alignment = await readReferenceAlignment({ reference: '16s' });
    const held = alignment.rows.filter(({ name }) => /^(Escherichia|Bacillus_sub|Rhodococcus)/.test(name));
    const rows = alignment.rows.filter((row) => !held.includes(row));
    const taxonomy = classified ? lineagesByName(rows) : undefined;
    const aligner = await createAligner(prepareReference({ ...alignment, rows }, { taxonomy }), {
      method: 'blocks',
    });
    expect(aligner.notes.join()).toMatch(classified ? /^$/ : /groups were derived/);
    expect(held).toHaveLength(3);
    for (const { name, bases, columns } of held) {
      const found = aligner.realign({ name, description: '', bases }).columns;
      expect(columns.filter((column, base) => column === found[base]).length / bases.length).toBeGreaterThan(
        0.97,
      );
    }
  },
);
