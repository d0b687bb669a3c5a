import { describe, expect, test } from 'vitest';
import {
  type Push,
  deletingGaps,
  fetchingBase,
  insertingGaps,
  slidingRun,
  throwingBase,
} from '../../../core/curate/gaps.ts';
import { type Lanes, shiftBases } from '../../../core/curate/shift.ts';
import { type Row, rowText } from '../../../core/model/row.ts';
import { alignmentOf } from '../../support/structures.ts';

function after(text: string, gesture: (row: Row, lanes: Lanes) => Push | undefined, shown?: number[]) {
  const start = alignmentOf([text]);
  const lanes = Int32Array.from(shown ?? Array(text.length).keys());
  const push = gesture(start.rows[0], lanes);
  if (!push) return undefined;
  const { alignment } = shiftBases(start, [{ row: 0, bases: push.bases }], push.steps, lanes);
  return rowText(alignment.rows[0], alignment.width);
}

describe('inserting a gap', () => {
  test('is made up for at the next gap', () => {
    expect(after('ACGU--AC', (row) => insertingGaps(row, 1, 1, 'run'))).toBe('A-CGU-AC');
    expect(after('ACG-U--A', (row) => insertingGaps(row, 1, 2, 'run'))).toBe('A--CGU-A');
  });

  test('can shift the rest of the row, and widens the alignment when it must', () => {
    expect(after('ACG-U', (row) => insertingGaps(row, 1, 2, 'row'))).toBe('A--CG-U');
  });

  test('steps over hidden columns', () => {
    expect(after('A--C--G--', (row) => insertingGaps(row, 3, 1, 'run'), [0, 3, 6, 8])).toBe('A-----C-G');
  });

  test('keeps "no data" touching the first base', () => {
    expect(after('..ACG-U..', (row) => insertingGaps(row, 2, 2, 'run'))).toBe('....ACGU.');
  });
});

test('deleting a gap pulls one run, and never takes a base', () => {
  expect(after('A--CG-U', (row, lanes) => deletingGaps(row, 1, 1, 'run', lanes))).toBe('A-CG--U');
  expect(after('A--CG-U', (row, lanes) => deletingGaps(row, 1, 9, 'row', lanes))).toBe('ACG-U--');
  expect(after('A--CG-U', (row, lanes) => deletingGaps(row, 3, 1, 'run', lanes))).toBeUndefined();
});

test('a run slides whole, pushes what it meets, and stops at the first column', () => {
  expect(after('-A-CG--U', (row, lanes) => slidingRun(row, 4, 1, lanes))).toBe('-A--CG-U');
  expect(after('-A-CG--U', (row, lanes) => slidingRun(row, 4, -9, lanes))).toBe('ACG----U');
});

test('a base is thrown or fetched across a gap', () => {
  expect(after('ACG---UA', (row, lanes) => throwingBase(row, 1, 1, lanes))).toBe('A---CGUA');
  expect(after('ACG---UA', (row, lanes) => throwingBase(row, 6, -1, lanes))).toBe('ACGU---A');
  expect(after('ACG---UA', (row, lanes) => fetchingBase(row, 4, -1, lanes))).toBe('AC--G-UA');
  expect(after('ACG---UA', (row, lanes) => fetchingBase(row, 4, 1, lanes))).toBe('ACG-U--A');
});
