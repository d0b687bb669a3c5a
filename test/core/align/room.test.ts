import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NO_ROOM, REMOVED, type RoomPolicy, giveColumns } from '../../../core/align/room.ts';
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
  ['remove clips an overhang', [-1, 0, -1, 1], { insertions: 'remove' }, [NO_ROOM, 0, REMOVED, 1]],
  ['clip moves nothing for an overhang', [-1, -1, 1, 2], { insertions: 'clip' }, [NO_ROOM, 0, 1, 2]],
  ['clip moves a few bases for an insertion', [0, 1, -1, 2, 4], { insertions: 'clip' }, [0, 1, 2, 3, 4]],
  ['overhangs attach', [-1, -1, 4, 5, -1], {}, [2, 3, 4, 5, 6]],
  ['or go to the edges', [-1, -1, 4, 5, -1], { overhang: 'edge' }, [0, 1, 4, 5, 9]],
  ['or are dropped', [-1, 4, -1, 6, -1], { overhang: 'remove' }, [REMOVED, 4, 5, 6, REMOVED]],
])('%s', (_, columns, policy, expected) => {
  expect(settled(columns, 10, policy)).toEqual(expected);
});

test('an insertion moves at most ten bases, and none that pairs', () => {
  const before = (neighbours: number) => [0, -1, ...Array.from({ length: neighbours }, (_, at) => at + 1)];
  expect(settled(before(10), 20, { insertions: 'clip' })).not.toContain(NO_ROOM);
  expect(settled(before(11), 20, { insertions: 'clip' })).toEqual(before(11).with(1, NO_ROOM));

  const columns = Int32Array.from(before(3));
  giveColumns(columns, 6, { overhang: 'attach', insertions: 'clip' }, Int32Array.of(2, -1, 0, -1, -1, -1));
  expect([...columns]).toEqual([0, NO_ROOM, 1, 2, 3]);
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

test('columns ascend, and only an unplaced base is ever left out', () => {
  fc.assert(
    fc.property(
      placements,
      fc.nat(12),
      fc.constantFrom('attach', 'edge'),
      fc.constantFrom('shift', 'forbid', 'remove', 'clip'),
      (columns, spare, overhang, insertions) => {
        const width = Math.max(...columns) + 1 + spare;
        const result = settled(columns, width, { overhang, insertions });
        const keepsAll = insertions === 'shift' || insertions === 'forbid';
        expect(result !== undefined).toBe(!keepsAll || columns.length <= width);
        if (!result) return;
        expect(
          ascends(
            result.filter((column) => column >= 0),
            width,
          ),
        ).toBe(true);
        expect(result.every((column, at) => column >= 0 || (!keepsAll && columns[at] === -1))).toBe(true);
      },
    ),
    { numRuns: 500 },
  );
});

test('widening keeps every base, and every placed one in its own column', () => {
  fc.assert(
    fc.property(fc.array(placements, { minLength: 1, maxLength: 4 }), (given) => {
      const widener = new Widener(30);
      const rows = given.map((columns) => {
        const withRoom = settled(columns, 30, { insertions: 'widen' })!;
        withRoom.forEach((column, base) => {
          if (column === NO_ROOM) withRoom[base] = withRoom[base - 1] ?? -1;
        });
        return makeRow(sequenceOf('A'.repeat(columns.length)), Int32Array.from(withRoom));
      });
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
