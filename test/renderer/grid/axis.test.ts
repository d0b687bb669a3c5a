import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Axis } from '../../../renderer/grid/axis.ts';

const shapes = fc
  .record({
    count: fc.integer({ min: 1, max: 500 }),
    size: fc.integer({ min: 1, max: 30 }),
    extent: fc.integer({ min: 120, max: 900 }),
    pinned: fc.nat(40),
  })
  .map(({ pinned, ...shape }) => ({ ...shape, frozen: Math.min(pinned, shape.count) }));

test('every pixel belongs to a cell that is in sight and lies over it', () => {
  fc.assert(
    fc.property(shapes, fc.nat(20_000), fc.nat(), (shape, offset, seed) => {
      const axis = new Axis(shape, offset);
      const pixel = seed % Math.min(shape.extent, shape.count * shape.size);
      const index = axis.indexAt(pixel);
      expect(axis.visible()).toContain(index);
      expect(pixel - axis.position(index)).toBeGreaterThanOrEqual(0);
      expect(pixel - axis.position(index)).toBeLessThan(shape.size);
    }),
  );
});

test('a cell that is shown is whole, and not under the frozen ones', () => {
  fc.assert(
    fc.property(shapes, fc.nat(20_000), fc.nat(), (shape, offset, seed) => {
      const index = seed % shape.count;
      const axis = new Axis(shape, new Axis(shape, offset).showing(index));
      expect(axis.position(index)).toBeGreaterThanOrEqual(Math.min(index, axis.frozen) * shape.size);
      expect(axis.position(index) + shape.size).toBeLessThanOrEqual(shape.extent);
    }),
  );
});

test('a step scrolls by one cell, and a jump centres', () => {
  const axis = new Axis({ count: 1000, size: 10, extent: 200, frozen: 0 }, 0);
  expect([axis.showing(10), axis.showing(18), axis.showing(500)]).toEqual([0, 10, 4910]);
});
