import fc from 'fast-check';
import { expect, test } from 'vitest';
import { consensusRow, drawRow, sharedLayout } from '../../../core/diagram/drawing.ts';
import { naturalArrangement } from '../../../core/diagram/layout/arrangement.ts';
import { Bodies } from '../../../core/diagram/layout/bodies.ts';
import { bearing, boxAround, distance, pointAt, wrapAngle } from '../../../core/diagram/layout/geometry.ts';
import { LAYOUT_KEY, type Layout, describeLayout } from '../../../core/diagram/layout/layout.ts';
import { Pose } from '../../../core/diagram/layout/pose.ts';
import { flipped, gripOf, turned } from '../../../core/diagram/layout/rearrange.ts';
import { skeletonOf } from '../../../core/diagram/layout/skeleton.ts';
import { fanOut, untangle } from '../../../core/diagram/layout/untangle.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { addingColumns, moveColumns } from '../../../core/model/move-columns.ts';
import { parseRow } from '../../../core/model/row.ts';
import { type PairTable, parseWuss } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { overlapsOf } from '../../support/overlaps.ts';
import { CLOVERLEAF, alignmentOf, arbitraryFold, arbitraryPairs } from '../../support/structures.ts';

const drawAlone = (pairs: PairTable) =>
  drawRow(parseRow('r', 'A'.repeat(pairs.length)), { pairs }, undefined);
const layoutOf = (alignment: Alignment) => sharedLayout(alignment, new Statistics(alignment))!;
const lettersFor = (structure: string) =>
  structure.replace(/[(.)-]/g, (symbol) => 'GAC-'['(.)-'.indexOf(symbol)]);
const rounded = ({ points }: Layout) =>
  [...points.x, ...points.y].map((value) => Math.round(value * 100 + 0.123) + 0);

function drawRows(structure: string, others: string[]) {
  const alignment = alignmentOf(
    [lettersFor(structure), lettersFor(structure), lettersFor(structure), ...others],
    structure.replaceAll('-', '.'),
  );
  const [layout, modeller] = [layoutOf(alignment), new RowModeller(alignment, new Statistics(alignment))];
  return alignment.rows.slice(2).map((row) => drawRow(row, modeller.fit(row), layout));
}

test('the judge of overlaps sees close bases and crossings', () => {
  expect(overlapsOf({ x: [0, 1, 1, 0.2], y: [0, 0, 1, 0.2] })).toMatchObject({
    isClear: false,
    crossings: 0,
  });
  expect(overlapsOf({ x: [0, 2, 1, 1], y: [0, 0, 1, -1] })).toMatchObject({ isClear: false, crossings: 1 });
});

test('no structure overlaps itself', () => {
  const structures = fc.oneof(arbitraryPairs(200), arbitraryFold(4).filter(Boolean).map(parseWuss));
  fc.assert(
    fc.property(structures, (pairs) => overlapsOf(drawAlone(pairs).points).isClear),
    { numRuns: 30 },
  );
});

test.each([
  ['hairpins side by side', (count: number) => '(((...))).'.repeat(count)],
  ['a hairpin at every level', (count: number) => `${'((...)'.repeat(count)}...${')'.repeat(count)}`],
  ['a bulge at every level', (count: number) => `${'(.'.repeat(count)}...${')'.repeat(count)}`],
])('%s: the page grows in step with the structure, and nothing overlaps', (_, structureOf) => {
  const pairs = parseWuss(structureOf(250));
  const skeleton = skeletonOf(pairs);
  const bodies = new Bodies(new Pose(skeleton, naturalArrangement(skeleton)));
  fanOut(bodies, 0);
  bodies.place(0);
  const points = bodies.pose.trace();
  const { left, right, top, bottom } = boxAround([points], 0);
  expect(Math.max(right - left, bottom - top)).toBeLessThan(2 * pairs.length);
  expect(overlapsOf(points).isClear).toBe(true);
});

test('tRNA is a cloverleaf: the acceptor up, the anticodon down, an arm to each side, and straight helices', () => {
  const pairs = parseWuss(CLOVERLEAF);
  const { points } = drawAlone(pairs);
  const [acceptor, dArm, anticodon, tArm] = [0, 16, 34, 56].map((base) => pointAt(points, base));
  expect(acceptor.y).toBeLessThan(Math.min(dArm.y, tArm.y));
  expect(anticodon.y).toBeGreaterThan(Math.max(dArm.y, tArm.y) + 5);
  expect([dArm.x < anticodon.x - 5, tArm.x > anticodon.x + 5]).toEqual([true, true]);
  expect(distance(acceptor, pointAt(points, 6))).toBeCloseTo(6);
});

test('an insertion or a deletion moves only the bases of its own loop', () => {
  const structure = CLOVERLEAF.replace('........', '....------....');
  const letters = lettersFor(structure);
  const [usual, ...others] = drawRows(structure, [
    letters.replace('------', 'AAAAAA'),
    letters.replace('AAA------', '---------'),
  ]);
  for (const { row, points, isShared } of others) {
    const moved = [...row.columns].filter((column, base) => {
      const twin = usual.row.columns.indexOf(column);
      return twin >= 0 && distance(pointAt(points, base), pointAt(usual.points, twin)) > 1e-9;
    });
    expect(isShared).toBe(true);
    expect(moved.length).toBeGreaterThan(0);
    expect(moved.filter((column) => column < 13 || column > 26)).toEqual([]);
  }
});

test('rows with long insertions and deletions anywhere, and partial rows, do not overlap', () => {
  const insertion = fc.string({ unit: fc.constantFrom(...'ACGU'), maxLength: 120, size: 'max' });
  const place = fc.nat(CLOVERLEAF.length);
  const property = fc.property(
    place,
    insertion,
    place,
    fc.nat(12),
    fc.nat(30),
    (at, inserted, gap, deleted, unread) => {
      const splice = (text: string, added: string) => text.slice(0, at) + added + text.slice(at);
      const kept = [...lettersFor(CLOVERLEAF)]
        .fill('-', gap, gap + deleted)
        .fill('-', 0, unread)
        .join('');
      const [, drawing] = drawRows(splice(CLOVERLEAF, '-'.repeat(inserted.length)), [splice(kept, inserted)]);
      return overlapsOf(drawing.points).isClear;
    },
  );
  fc.assert(property, { numRuns: 30 });
});

test('a partial read lies where its part of a whole row does', () => {
  const [whole, read] = drawRows(CLOVERLEAF, [
    lettersFor(CLOVERLEAF).slice(20, 50).padStart(50, '-').padEnd(CLOVERLEAF.length, '-'),
  ]);
  expect(read.points.x).toEqual(whole.points.x.slice(20, 50));
});

test('a consensus with no rows is drawn whole', () => {
  const alignment = alignmentOf([], CLOVERLEAF);
  const row = consensusRow(alignment, new Statistics(alignment));
  const drawing = drawRow(row, { pairs: consensusStructure(alignment)! }, layoutOf(alignment));
  expect([row.bases.length, overlapsOf(drawing.points).isClear]).toEqual([CLOVERLEAF.length, true]);
});

test('a turned and flipped arrangement is restored from its tag, also after columns are added', () => {
  const alignment = alignmentOf([lettersFor(CLOVERLEAF)], CLOVERLEAF);
  const automatic = layoutOf(alignment);
  const arranged = flipped(
    turned(automatic, gripOf(automatic, 28), Math.PI / 6, Math.PI / 36),
    gripOf(automatic, 16),
  );
  const heading = ({ points }: Layout) => bearing(pointAt(points, 26), pointAt(points, 30));
  expect(wrapAngle(heading(arranged) - heading(automatic))).toBeCloseTo(Math.PI / 6);

  const saved = { ...alignment, tags: [{ key: LAYOUT_KEY, value: describeLayout(arranged) }] };
  const widened = moveColumns(saved, addingColumns(new Int32Array(saved.width + 1).fill(2)));
  expect([rounded(layoutOf(saved)), rounded(layoutOf(widened))]).toEqual([
    rounded(arranged),
    rounded(arranged),
  ]);
});

test('a damaged tag still gives a drawing', () => {
  const alignment = alignmentOf([lettersFor(CLOVERLEAF)], CLOVERLEAF);
  const word = fc
    .tuple(fc.nat(80), fc.integer({ min: -999, max: 999 }), fc.nat(50))
    .map((numbers) => numbers.join(':'));
  const property = fc.property(fc.array(fc.oneof(word, fc.string())), (words) =>
    rounded(layoutOf({ ...alignment, tags: [{ key: LAYOUT_KEY, value: words.join(' ') }] })).every(
      Number.isFinite,
    ),
  );
  fc.assert(property, { numRuns: 30 });
});

test.each([
  ['hairpins side by side', (count: number) => '(...)'.repeat(count), 10],
  ['a hairpin at every level', (count: number) => `${'((...)'.repeat(count)}...${')'.repeat(count)}`, 6],
])(
  '%s: four times the structure takes far less than sixteen times the work to untangle',
  (_, structureOf, most) => {
    const workFor = (count: number) => {
      const skeleton = skeletonOf(parseWuss(structureOf(count)));
      const bodies = new Bodies(new Pose(skeleton, naturalArrangement(skeleton)));
      untangle(bodies, true);
      return bodies.work;
    };
    expect(workFor(1200) / workFor(300)).toBeLessThan(most);
  },
);
