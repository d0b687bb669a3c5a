import { describe, expect, test } from 'vitest';
import { insertColumns } from '../../../core/curate/columns.ts';
import { applyPatch, changesNothing, editBetween } from '../../../core/curate/edit.ts';
import { moveRows, renameRow } from '../../../core/curate/rows.ts';
import { alignmentOf } from '../../support/structures.ts';

const start = alignmentOf(['GGA-CC', 'G-AACC', 'GG--CC'], '<<..>>');

describe('an edit holds only what changed', () => {
  test('nothing, for equal copies', () => {
    expect(changesNothing(editBetween(start, structuredClone(start)).forward)).toBe(true);
  });

  test('the name, for a renamed row', () => {
    const { forward, backward } = editBetween(start, renameRow(start, 1, 'other'));
    expect(forward).toEqual({ rows: [[1, { name: 'other' }]], frame: {} });
    expect(backward).toEqual({ rows: [[1, { name: 'r2' }]], frame: {} });
  });

  test('the order, for moved rows', () => {
    const { forward } = editBetween(start, moveRows(start, [2], -2));
    expect(forward).toEqual({ order: Int32Array.of(2, 0, 1), rows: [], frame: {} });
  });

  test('no row, for an inserted column', () => {
    const { alignment, move } = insertColumns(start, 2, 3);
    const { forward, backward } = editBetween(start, alignment, move);
    expect([forward.rows, backward.rows]).toEqual([[], []]);
    expect(applyPatch(alignment, backward)).toEqual(start);
  });
});

test('a patch keeps the identity of the rows that it leaves alone', () => {
  const patched = applyPatch(start, editBetween(start, renameRow(start, 1, 'other')).forward);
  expect(patched.rows[0]).toBe(start.rows[0]);
  expect(patched.rows[1].columns).toBe(start.rows[1].columns);
});
