import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { borrowDrawing, borrowFrom, withBorrowed } from '../../../core/curate/borrow.ts';
import { insertColumns, removeEmptyColumns } from '../../../core/curate/columns.ts';
import { nameHelix } from '../../../core/curate/naming.ts';
import { drawRow, sharedLayout } from '../../../core/diagram/drawing.ts';
import {
  type Points,
  bearing,
  boxAround,
  distance,
  pointAt,
  wrapAngle,
} from '../../../core/diagram/layout/geometry.ts';
import { LAYOUT_KEY, describeLayout } from '../../../core/diagram/layout/layout.ts';
import { flipped, gripOf, turned } from '../../../core/diagram/layout/rearrange.ts';
import { placesOf, withPlaces } from '../../../core/diagram/layout/saved-drawing.ts';
import { readDrawing } from '../../../core/formats/drawing-file.ts';
import { textSource } from '../../../core/formats/text.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { lettersOf, textOf } from '../../../core/model/bases.ts';
import type { Row } from '../../../core/model/row.ts';
import { formatDotBracket, pairList, parseWuss } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { consensusHelices } from '../../../core/structure/names.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { carriedPairs } from '../../../core/structure/row-pairs.ts';
import { overlapsOf } from '../../support/overlaps.ts';
import { CLOVERLEAF, alignmentOf } from '../../support/structures.ts';

const TRNA = 'GCGGAUUUAGCUCAGUUGGGAGAGCGCCAGACUGAAGAUCUGGAGGUCCUGUGUUCGAUCCACAGAAUUCGCACCA';
const PLAIN = alignmentOf([TRNA], CLOVERLEAF);
const layoutOf = (alignment: Alignment) => sharedLayout(alignment, new Statistics(alignment))!;
const draw = (alignment: Alignment, row = alignment.rows[0]) =>
  drawRow(row, new RowModeller(alignment, new Statistics(alignment)).fit(row), layoutOf(alignment));
const SAVED = withPlaces(PLAIN, placesOf(layoutOf(PLAIN)));
const moved = (a: Points, b: Points) =>
  Array.from(a.x.keys()).filter((at) => distance(pointAt(a, at), pointAt(b, at)) > 0.02);

test.each([
  [
    'PostScript',
    '%!\n(m) 9 9 lwstring\n1 1 2 2 lwline\n(G) 0 0 lwstring\n/Symbol findfont 8 scalefont setfont\n(P) 8 0 lwstring\n(C) 8 -8 lwstring\n',
  ],
  [
    'Traveler',
    '<structure>\n<point x="9" y="9" b="5\'"/><point x="0" y="0" b="G"/>\n<point b="P" x="8" y="0"/><point x="8" y="8" b="C"/></structure>',
  ],
  [
    'XRNA',
    "<RNAMolecule Name='a'><NucListData DataType='NucID.NucChar.XPos.YPos'>\n1 G 0 0\n2 P 8 0\n3 C 8 -8\n</NucListData>",
  ],
  [
    'R2DT',
    JSON.stringify({
      rnaComplexes: [
        {
          rnaMolecules: [
            {
              sequence: [
                ['G', 0, 0],
                ['P', 8, 0],
                ['C', 8, 8],
              ].map(([residueName, x, y]) => ({ residueName, x, y })),
            },
          ],
        },
      ],
    }),
  ],
])('%s gives its bases and places, with y pointing down', async (_, text) => {
  const { bases, x, y } = await readDrawing(textSource(text));
  expect([textOf(bases), [...x], Array.from(y, (value) => value + 0)]).toEqual(['GNC', [0, 8, 8], [0, 0, 8]]);
});

test.each([
  ['>a\nACGU\n', /^in: this is not a drawing/],
  ['%!\n0 0 moveto\n', /no bases are drawn/],
  ['{"rnaComplexes": [', /cut short/],
  ['<point x="1" y="2" b="A"/><point x="left" y="2" b="A"/>', /base 2 has no place/],
])('a faulty drawing is refused with its cause: %#', (text, message) =>
  expect(readDrawing(textSource(text, 'in'))).rejects.toThrow(message),
);

test('a drawing in any units is taken through its sequence, and one of another RNA is refused', async () => {
  const { points } = layoutOf(PLAIN);
  const drawn = { ...PLAIN.rows[0], x: points.x.map((x) => 100 - 8 * x), y: points.y.map((y) => 8 * y) };
  const gapped = insertColumns(PLAIN, 20, 5).alignment;
  const mirrored = { x: points.x.map((x) => points.x[0] - x), y: points.y.map((y) => y - points.y[0]) };
  expect(moved(draw(withBorrowed(gapped, await borrowDrawing(drawn, gapped))).points, mirrored)).toEqual([]);
  await expect(borrowDrawing({ ...drawn, bases: lettersOf('AC'.repeat(38)) }, gapped)).rejects.toThrow(
    'cannot be aligned',
  );
});

test('a drawing in which the pairs lie apart is reported', async () => {
  const onMisfit = vi.fn();
  const drawn = { ...PLAIN.rows[0], ...layoutOf(PLAIN).points };
  await borrowDrawing(drawn, PLAIN, onMisfit);
  expect(onMisfit).not.toHaveBeenCalled();
  await borrowDrawing({ ...drawn, x: drawn.x.map((_, at) => at), y: drawn.y.map(() => 0) }, PLAIN, onMisfit);
  expect(onMisfit).toHaveBeenCalledOnce();
});

test('an alignment borrows pairs, names and places from another that shares no row with it', async () => {
  const other = TRNA.replace('GCGGAUUU', 'GGGGAUUU').replace('UUCGCA', 'UUCCCA').replace('GAAGA', 'GUAGA');
  const bare = insertColumns(alignmentOf([other]), 20, 3).alignment;
  const lent = withBorrowed(bare, await borrowFrom(nameHelix(SAVED, 26, 'anticodon arm'), bare));
  expect(formatDotBracket(consensusStructure(lent)!)).toBe(
    `${CLOVERLEAF.slice(0, 20)}...${CLOVERLEAF.slice(20)}`,
  );
  expect(consensusHelices(lent)!.list.map(({ label }) => label)).toEqual([
    '@1',
    '@10',
    'anticodon arm',
    '@52',
  ]);
  expect(moved(draw(lent).points, draw(SAVED).points)).toEqual([]);
});

test('a saved drawing follows its columns, and closes up where some are removed', () => {
  expect(moved(draw(insertColumns(SAVED, 9, 4).alignment).points, draw(SAVED).points)).toEqual([]);
  const letters = [...TRNA].fill('-', 29, 31).fill('-', 38, 40).join('');
  const shorter = { ...SAVED, rows: alignmentOf([letters]).rows };
  const closed = removeEmptyColumns(shorter, { from: 0, to: shorter.width })!.alignment;
  const { points } = draw(closed);
  expect(distance(pointAt(points, 28), pointAt(points, 29))).toBeCloseTo(1, 1);
});

test('a branch of a saved drawing turns and flips with little else moving', () => {
  const layout = layoutOf(SAVED);
  const branch = gripOf(layout, 28);
  const heading = ({ points }: { points: Points }) => bearing(pointAt(points, 26), pointAt(points, 30));
  const after = turned(layout, branch, Math.PI / 12, Math.PI / 12);
  expect(wrapAngle(heading(after) - heading(layout))).toBeCloseTo(Math.PI / 12);
  expect(moved(after.points, layout.points).filter((base) => base < 25 || base > 47)).toEqual([]);
  const mirrored = flipped(layout, branch);
  expect(mirrored.senses[branch]).toBe(-layout.senses[branch]);
  expect(distance(pointAt(mirrored.points, 30), pointAt(layout.points, 38))).toBeLessThan(0.05);
});

test('long flanks and an intron are wound up, and the helices stay where they were', () => {
  const { bases, columns } = PLAIN.rows[0];
  const spliced = (list: ArrayLike<number>, before: number, inside: number, after: number) => {
    const run = (value: number) => new Array<number>(300).fill(value);
    return [run(before), Array.from(list).toSpliced(35, 0, ...run(inside)), run(after)].flat();
  };
  const row: Row = {
    ...PLAIN.rows[0],
    bases: Uint8Array.from(spliced(bases, 65, 65, 65)),
    columns: Int32Array.from(spliced(columns, -1, 34, 75)),
  };
  const { points, isShared } = draw(PLAIN, row);
  const { left, right, top, bottom } = boxAround([points], 0);
  expect([isShared, overlapsOf(points).isClear]).toEqual([true, true]);
  expect(Math.max(right - left, bottom - top)).toBeLessThan(100);
  expect(pointAt(points, 300)).toEqual(pointAt(draw(PLAIN).points, 0));
});

test('several short hairpins stand upright on a line, and keep it when one is turned', () => {
  const structure = '..((((..........))))(((....)))....((((....))))...';
  const alignment = alignmentOf(
    [structure.replace(/./g, (symbol) => 'GAC'['(.)'.indexOf(symbol)])],
    structure,
  );
  const layout = layoutOf(alignment);
  const heights = (slots: number[]) =>
    new Set(slots.map((slot) => Math.round(100 * layout.points.y[slot]) + 0));
  expect([heights([2, 19, 20, 29, 34, 45]).size, heights([0, 1, 30, 33, 48]).size]).toEqual([1, 1]);
  expect(bearing(pointAt(layout.points, 34), pointAt(layout.points, 37))).toBeCloseTo(-Math.PI / 2);
  expect(overlapsOf(layout.points).isClear).toBe(true);
  const leaning = turned(layout, gripOf(layout, 35), Math.PI / 6, Math.PI / 36);
  const restored = layoutOf({ ...alignment, tags: [{ key: LAYOUT_KEY, value: describeLayout(leaning) }] });
  expect(moved(restored.points, leaning.points)).toEqual([]);
});

/** Draws a row of the tRNA's saved drawing with bases inserted after some of its own, and with these pairs. */
function drawInserted(insertions: Record<number, number>, brackets?: string, saved = SAVED) {
  const columns = Int32Array.from(
    [...TRNA].flatMap((_, column) => new Array<number>(1 + (insertions[column] ?? 0)).fill(column)),
  );
  const row = { ...PLAIN.rows[0], bases: lettersOf('A'.repeat(columns.length)), columns };
  const pairs = brackets ? parseWuss(brackets) : carriedPairs(columns, consensusStructure(saved)!);
  return drawRow(row, { pairs }, layoutOf(saved));
}

test('pairs that a row adds inside a stem, or outside the closing one, lie side by side', () => {
  const inside = drawInserted(
    { 27: 2, 40: 2 },
    `${CLOVERLEAF.slice(0, 28)}((${CLOVERLEAF.slice(28, 41)}))${CLOVERLEAF.slice(41)}`,
  );
  const open = withPlaces(alignmentOf([TRNA], `..${CLOVERLEAF.slice(2, 70)}......`), []);
  const outside = drawInserted({}, CLOVERLEAF, withPlaces(open, placesOf(layoutOf(open))));
  for (const { points, pairs } of [inside, outside]) {
    const widths = pairList(pairs).map(([five, three]) =>
      distance(pointAt(points, five), pointAt(points, three)),
    );
    expect([Math.max(...widths) < 2, overlapsOf(points).isClear]).toEqual([true, true]);
  }
  expect(moved(draw(SAVED).points, inside.points).filter((base) => base < 28)).toEqual([]);
});

test('no bases overlap on a saved drawing, however its insertions crowd each other', () => {
  const insertions = fc.dictionary(fc.nat(70).map(String), fc.integer({ min: 1, max: 12 }), {
    minKeys: 6,
    maxKeys: 12,
  });
  fc.assert(
    fc.property(insertions, (inserted) => overlapsOf(drawInserted(inserted).points).closest > 0.5),
    { numRuns: 30, seed: 1 },
  );
});
