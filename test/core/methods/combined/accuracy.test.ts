import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { type AlignOptions, evaluate, readAlignment, textSource } from '../../../../core/index.ts';

/**
 * Errors in percent, by Q score and by column score. Each limit is about 15 % above the measured error:
 * lower it when the method improves.
 */
const LIMITS = [
  { name: '16s', queries: 28, qError: 0.58, columnError: 1.18 },
  { name: 'trna', queries: 284, qError: 1.97, columnError: 3.43 },
  { name: 'rnasep', queries: 98, qError: 2.56, columnError: 6.5 },
];

async function heldOutErrors(name: string, options: AlignOptions) {
  const packed = readFileSync(new URL(`../../../../resources/references/${name}.sto.gz`, import.meta.url));
  const alignment = await readAlignment(textSource(gunzipSync(packed).toString()));
  // A row that is copied from its twin would say nothing of the method.
  const methods = [{ ...options, method: 'combined', noCopy: true }];
  const [{ overall }] = await evaluate(alignment, { split: 0.3, seed: 1, methods });
  return {
    queries: overall.queries,
    qError: 100 * (1 - overall.q),
    columnError: 100 * (1 - overall.columnScore),
  };
}

test.each(LIMITS)('rows held out of $name are aligned within the limits', async (limits) => {
  const errors = await heldOutErrors(limits.name, {});
  expect(errors.queries).toBe(limits.queries);
  expect(errors.qError).toBeLessThan(limits.qError);
  expect(errors.columnError).toBeLessThan(limits.columnError);
});

test('the limits notice the loss of base pairs and local weights', async () => {
  const [limits] = LIMITS;
  const errors = await heldOutErrors(limits.name, { ignoreStructure: true, flatWeights: true });
  expect(errors.qError).toBeGreaterThan(limits.qError);
  expect(errors.columnError).toBeGreaterThan(limits.columnError);
});
