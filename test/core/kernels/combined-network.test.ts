import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NetworkKernel, UNITS } from '../../../core/kernels/combined-network.ts';
import { seeded } from '../../support/families.ts';
import { plainLayer } from './plain/combined-network.ts';

test('a layer gives what its plain twin does', () => {
  const kernel = new NetworkKernel();
  fc.assert(
    fc.property(
      fc.nat(),
      fc.nat(20),
      fc.nat(50),
      fc.boolean(),
      fc.constantFrom(0, -Infinity),
      (seed, rows, columns, transposed, least) => {
        const random = seeded(seed);
        const draw = (length: number) => Float32Array.from({ length }, () => 2 * random() - 1);
        const input = { values: draw(rows * columns), rows, columns, transposed };
        const [weights, biases, found] = [draw(columns * UNITS), draw(UNITS), new Float32Array(rows * UNITS)];
        kernel.layer(input, weights, biases, least, found);
        const errors = plainLayer(input, weights, biases, least).map((value, at) =>
          Math.abs(value - found[at]),
        );
        expect(Math.max(0, ...errors)).toBeLessThan(1e-4);
      },
    ),
    { numRuns: 30 },
  );
});
