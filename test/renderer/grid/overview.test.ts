import { expect, test } from 'vitest';
import { parseRow } from '../../../core/model/row.ts';
import { Miniatures, sampledLines } from '../../../renderer/grid/overview.ts';
import { ColumnMap } from '../../../renderer/view/column-map.ts';

test('a few lines are all drawn, and many are sampled evenly', () => {
  expect([sampledLines(3, 4), sampledLines(400, 4)]).toEqual([
    [0, 1, 2],
    [50, 150, 250, 350],
  ]);
});

test('a pixel has the mean colour of its bases, fainter where gaps thin them', () => {
  const paints = ['#000000', '#c86400'].map((stroke) => ({ stroke, fill: stroke, ink: stroke }));
  const colourerOf = () => (base: number) => [0, 1, 0, 1, 1][base];
  const miniatures = new Miniatures(
    3,
    { columns: new ColumnMap(12), consensus: undefined, colourerOf },
    { paper: '', paints },
  );
  expect([...miniatures.of(parseRow('r', 'ACGU-A------'))]).toEqual([
    100, 50, 0, 255, 200, 100, 0, 128, 0, 0, 0, 0,
  ]);
});
