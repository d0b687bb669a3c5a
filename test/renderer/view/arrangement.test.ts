import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  type Arrangement,
  HIDDEN,
  type RowOrder,
  arrange,
  groupKey,
  rowNear,
  rowsBetween,
  rowsInOrder,
  spacedHeadings,
} from '../../../renderer/view/arrangement.ts';
import { alignmentOf } from '../../support/structures.ts';

const { rows } = alignmentOf(['A', 'A', 'A', 'A', 'A']);
const ALL = [0, 1, 2, 3, 4];
const PATHS: Record<string, string[]> = { r1: ['b'], r2: ['a', 'y'], r3: [], r4: ['a', 'x'], r5: ['a', 'y'] };
const grouping = { label: 'test', pathOf: ({ name }: { name: string }) => PATHS[name] };
const PLAIN: RowOrder = {
  ranks: new Map(),
  pinned: [],
  grouping: undefined,
  collapsed: new Set(),
  companions: undefined,
};

const outline = ({ lines }: Arrangement) =>
  lines
    .map((line) => (line.kind === 'row' ? rows[line.row].name : `[${line.label} ${line.rows.length}]`))
    .join(' ');

test('ranked rows come first, and the rest keep their order', () => {
  const ranks = new Map(Object.entries({ r4: 0, r2: 1 }));
  expect(outline(arrange(rows, ALL, { ...PLAIN, ranks }))).toBe('r4 r2 r1 r3 r5');
});

test('a pinned row is on top even when a filter drops it, and a pin of a removed row is ignored', () => {
  const arrangement = arrange(rows, [0, 1], { ...PLAIN, pinned: ['gone', 'r5'] });
  expect(outline(arrangement)).toBe('r5 r1 r2');
  expect(arrangement.pinnedCount).toBe(1);
  expect([...arrangement.lineOfRow]).toEqual([1, 2, HIDDEN, HIDDEN, 0]);
});

test('groups nest and collapse', () => {
  expect(outline(arrange(rows, ALL, { ...PLAIN, grouping }))).toBe('r3 [a 3] [x 1] r4 [y 2] r2 r5 [b 1] r1');
  const collapsed = arrange(rows, ALL, { ...PLAIN, grouping, collapsed: new Set([groupKey(['a', 'y'])]) });
  expect(outline(collapsed)).toBe('r3 [a 3] [x 1] r4 [y 2] [b 1] r1');
  expect(rowsInOrder(collapsed)).toEqual([2, 3, 1, 4, 0]);
  expect(rowsBetween(collapsed, 6, 1)).toEqual([3, 0]);
  expect([rowNear(collapsed, 4, 1), rowNear(collapsed, 4, -1), rowNear(collapsed, 99, 1)]).toEqual([0, 3, 0]);
  expect(spacedHeadings(collapsed, [0, 1, 2, 3, 4, 5, 6], 3)).toEqual([1, 4]);
});

test('companions stand under their row, whatever their group or the filter', () => {
  const companions = { of: 'r1', rows: ['r5', 'r3'].map((name) => ({ name, note: '' })) };
  expect(outline(arrange(rows, [0, 1, 4], { ...PLAIN, grouping, companions }))).toBe(
    '[a 1] [y 1] r2 [b 1] r1 r5 r3',
  );
});

test('no row is shown twice, and none that is kept is lost', () => {
  const names = rows.map(({ name }) => name);
  fc.assert(
    fc.property(
      fc.subarray(ALL),
      fc.shuffledSubarray(names),
      fc.shuffledSubarray(names, { minLength: 1 }),
      (kept, pinned, [of, ...near]) => {
        const companions = { of, rows: near.map((name) => ({ name, note: '' })) };
        const shown = rowsInOrder(arrange(rows, kept, { ...PLAIN, grouping, pinned, companions }));
        expect(new Set(shown).size).toBe(shown.length);
        expect(shown).toEqual(expect.arrayContaining(kept));
      },
    ),
  );
});
