import { expect, test } from 'vitest';
import type { Alignment } from '../../../core/model/alignment.ts';
import { type Row, parseTrack } from '../../../core/model/row.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { describeCell } from '../../../renderer/grid/status.ts';
import { alignmentOf } from '../../support/structures.ts';

const alignment = alignmentOf(['-GGAAAUC', 'AGG-AA-C', 'AGGA----'], '.<<...>>');
const withFirst = (row: Row) => ({ ...alignment, rows: [row] });
const said = (row: number, column: number, within: Alignment = alignment, numbering?: Row) =>
  Object.fromEntries(
    describeCell(within, { row, column }, numbering).map(({ label, value }) => [label, value]),
  );

test('a paired base gives its place, partner, helix and confidence, counting from 1', () => {
  const [row] = alignment.rows;
  const scored = withFirst({ ...row, tracks: [parseTrack('PP', '.*7*****', row.columns)] });
  expect(said(0, 2, scored, alignment.rows[1])).toEqual({
    Row: 'r1',
    Column: '3',
    Position: 'G 2',
    r2: 'G 3',
    Partner: 'U 6, wobble',
    Helix: '@2, 5′ strand',
    Confidence: '70 %',
  });
});

test('gaps say where they are, and a missing partner says why', () => {
  expect(said(0, 0)).toEqual({ Row: 'r1', Column: '1', Position: 'gap before 1' });
  expect(said(1, 3).Position).toBe('gap after 3');
  expect(said(1, 2).Partner).toBe('gap in column 7, partner missing');
  expect(said(1, 6).Partner).toBe('G 3, unpaired here');
  expect(said(2, 2).Partner).toBe('gap in column 7, beyond the row’s end');
});

test("a row's own structure overrides the consensus", () => {
  const own = withFirst(withOwnPairs(alignment.rows[0], parseWuss('..<..>.')));
  expect(said(0, 3, own)).toMatchObject({ Partner: 'U 6, canonical', Helix: 'this row’s own, 5′ strand' });
  expect(said(0, 1, own).Partner).toBeUndefined();
});

test('an empty document has nothing to say', () => {
  expect(said(0, 0, { ...alignment, rows: [] })).toEqual({});
});
