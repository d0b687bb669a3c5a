import fc from 'fast-check';
import { expect, test } from 'vitest';
import { REMOVED, type RoomPolicy, giveColumns } from '../../../core/align/room.ts';
import { Widener } from '../../../core/align/widen.ts';
import { makeRow } from '../../../core/model/row.ts';
import { sequenceOf } from '../../support/families.ts';

function settled(columns: number[], width: number, policy: Partial<RoomPolicy> = {}) {
  const result = Int32Array.from(columns);
  return giveColumns(result, width, { overhang: 'attach', insertions: 'shift', ...policy })
    ? Array.from(result)
    : undefined;
}

test.each<[string, number[], Partial<RoomPolicy>, number[]]>([
  ['an insertion with room lies to the right', [0, -1, 5], {}, [0, 4, 5]],
  ['one without shifts towards the nearest free column', [0, 1, 2, -1, 3, 5], {}, [0, 1, 2, 3, 4, 5]],
  ['on either side', [2, -1, 3, 4, 5, 6], {}, [1, 2, 3, 4, 5, 6]],
  ['remove drops only what has no room', [2, -1, -1, 4], { insertions: 'remove' }, [2, REMOVED, 3, 4]],
  ['remove keeps an overhang', [-1, 0, -1, 1], { insertions: 'remove' }, [0, 1, REMOVED, 2]],
  ['overhangs attach', [-1, -1, 4, 5, -1], {}, [2, 3, 4, 5, 6]],
  ['or go to the edges', [-1, -1, 4, 5, -1], { overhang: 'edge' }, [0, 1, 4, 5, 9]],
  ['or are dropped', [-1, 4, -1, 6, -1], { overhang: 'remove' }, [REMOVED, 4, 5, 6, REMOVED]],
])('%s', (_, columns, policy, expected) => {
  expect(settled(columns, 10, policy)).toEqual(expected);
});

/** Ascending columns below 30, some bases unplaced, and at least one placed. */
const placements = fc
  .array(fc.record({ unplaced: fc.nat(3), step: fc.constantFrom(1, 1, 1, 2, 3) }), {
    minLength: 1,
    maxLength: 10,
  })
  .chain((runs) =>
    fc.nat(4).map((tail) => {
      let column = -1;
      return [
        ...runs.flatMap(({ unplaced, step }) => [...new Array(unplaced).fill(-1), (column += step)]),
        ...new Array(tail).fill(-1),
      ];
    }),
  );
const ascends = (columns: ArrayLike<number>, width: number) =>
  Array.from(columns).every((column, at) => column > (columns[at - 1] ?? -1) && column < width);

test('every base gets a column of its own, exactly when there are enough', () => {
  fc.assert(
    fc.property(
      placements,
      fc.nat(12),
      fc.constantFrom('attach', 'edge'),
      fc.constantFrom('shift', 'remove'),
      (columns, spare, overhang, insertions) => {
        const width = Math.max(...columns) + 1 + spare;
        const result = settled(columns, width, { overhang, insertions });
        if (insertions === 'shift') expect(result !== undefined).toBe(columns.length <= width);
        if (!result) return;
        expect(
          ascends(
            result.filter((column) => column !== REMOVED),
            width,
          ),
        ).toBe(true);
        expect(
          result.every((column, at) => column !== REMOVED || (insertions === 'remove' && columns[at] === -1)),
        ).toBe(true);
      },
    ),
    { numRuns: 500 },
  );
});

test('widening keeps every base, and every placed one in its own column', () => {
  fc.assert(
    fc.property(fc.array(placements, { minLength: 1, maxLength: 4 }), (given) => {
      const widener = new Widener(30);
      const rows = given.map((columns) =>
        makeRow(
          sequenceOf('A'.repeat(columns.length)),
          Int32Array.from(settled(columns, 30, { insertions: 'widen' })!),
        ),
      );
      for (const row of rows) widener.measure(row.columns);
      rows.forEach((row, at) => {
        const { columns } = widener.widen(row);
        expect(ascends(columns, widener.move[30])).toBe(true);
        expect(given[at].every((column, base) => column < 0 || columns[base] === widener.move[column])).toBe(
          true,
        );
      });
    }),
  );
});
