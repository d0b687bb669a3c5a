import { expect, test } from 'vitest';
import { Axis } from '../../../../renderer/grid/axis.ts';
import { columnTicks, positionTicks } from '../../../../renderer/grid/header/ruler.ts';
import { ColumnMap } from '../../../../renderer/view/column-map.ts';

const axisOf = (map: ColumnMap, size = 10) => new Axis({ count: map.count, size, extent: 300, frozen: 0 }, 0);

test('ticks are at round columns, further apart when zoomed out', () => {
  const map = new ColumnMap(210);
  expect(columnTicks(axisOf(map), map).slice(0, 3)).toEqual([
    { x: 5, label: 1 },
    { x: 95, label: 10 },
    { x: 195, label: 20 },
  ]);
  expect(columnTicks(axisOf(map, 1), map).map(({ label }) => label)).toEqual([1, 50, 100, 150, 200]);
});

test('a tick among hidden columns gives the true number of the column under it', () => {
  const map = new ColumnMap(50_000, (column) => column % 31 === 7);
  const ticks = columnTicks(axisOf(map), map);
  expect(ticks.length).toBeGreaterThan(3);
  for (const { x, label } of ticks) expect(label).toBe(map.columns[Math.floor(x / 10)] + 1);
});

test("a row's positions are marked over their bases", () => {
  const map = new ColumnMap(60);
  const columns = Int32Array.from({ length: 12 }, (_, base) => 2 * base + 1);
  expect(positionTicks(axisOf(map), map, columns)).toEqual([
    { x: 15, label: 1 },
    { x: 195, label: 10 },
  ]);
  expect(positionTicks(axisOf(map), map, new Int32Array(0))).toEqual([]);
});
