import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as layout from '../../../core/kernels/assembly/combined/layout.ts';
import * as CELL from '../../../core/kernels/assembly/combined/records/cell.ts';
import * as NODE from '../../../core/kernels/assembly/combined/records/node.ts';
import { type CombinedFunctions, CombinedKernel } from '../../../core/kernels/combined.ts';
import { createCombinedPlacer } from '../../../core/methods/combined/placer.ts';
import { masksOf } from '../../../core/model/bases.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import { alignmentOf, makeFamily, sequenceOf } from '../../support/families.ts';
import { plainPosterior } from './plain/combined/posterior.ts';
import { plainRows } from './plain/combined/rows.ts';
import { plainWeights } from './plain/combined/weights.ts';

/** The arguments that name scratch memory, which a twin need not fill alike, with its size in bytes. */
const SCRATCH: Record<string, (values: number[]) => [number, number]> = {
  gather: (values) => [values[4], 512],
  weigh: (values) => [values[3], 2 * layout.RELATIVES * (values[1] + 3)],
  similarity: (values) => [values[11], 4 * layout.RELATIVES * (values[1] + 2)],
};

/** A kernel that runs each call's twin on a copy of its memory, and expects the same of both. */
function checkedKernel(checked: Set<string>) {
  const kernel = new CombinedKernel();
  const fast = kernel.call;
  const copyOfMemory = () => {
    const { buffer } = kernel.bytes.slice();
    return {
      bytes: new Uint8Array(buffer),
      shorts: new Int16Array(buffer),
      ints: new Int32Array(buffer),
      floats: new Float32Array(buffer),
    };
  };
  const compared =
    (name: 'compare' | 'summarise' | 'gather' | 'weigh' | 'similarity') =>
    (...values: number[]) => {
      const plain = copyOfMemory();
      Reflect.apply({ ...plainRows(plain), ...plainWeights(plain) }[name], undefined, values);
      Reflect.apply(fast[name], undefined, values);
      const [scratch, size] = SCRATCH[name]?.(values) ?? [0, 0];
      plain.bytes.set(kernel.bytes.subarray(scratch, scratch + size), scratch);
      const near = (word: number) =>
        (name === 'weigh' || name === 'similarity') &&
        Math.abs(kernel.floats[word] / plain.floats[word] - 1) < 1e-4;
      expect(
        plain.ints.findIndex((value, word) => value !== kernel.ints[word] && !near(word)),
        name,
      ).toBe(-1);
      checked.add(name);
    };
  const backward: CombinedFunctions['backward'] = (...values) => {
    const [nodes, count, query, bases] = values;
    const expected = plainPosterior(kernel, nodes, count, query, bases);
    const found = fast.backward(...values);
    const listed = expected.map((cells) => cells.map(() => 0));
    for (let index = 0, cell = values[10] / 4; index < found; index++, cell += CELL.WORDS) {
      const node = (kernel.ints[cell + CELL.NODE] - nodes) / (4 * NODE.WORDS);
      listed[node][kernel.ints[cell + CELL.USED]] = kernel.floats[cell + CELL.POSTERIOR];
    }
    const errors = expected
      .slice(1, count - 1)
      .flatMap((cells, node) => cells.map((value, used) => Math.abs(value - listed[node + 1][used])));
    expect(errors.reduce((a, b) => Math.max(a, b), 0)).toBeLessThan(values[9] + 1e-4);
    checked.add('backward');
    return found;
  };
  const names = ['compare', 'summarise', 'gather', 'weigh', 'similarity'] as const;
  return Object.assign(kernel, {
    call: {
      ...fast,
      backward,
      ...Object.fromEntries(names.map((name) => [name, compared(name)])),
    },
  });
}

test('each kernel agrees with its plain twin on whatever placing a query asks of it', () => {
  const checked = new Set<string>();
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(1, 3),
      fc.constantFrom(5, 70),
      fc.nat(20),
      (seed, hairpins, rows, cut) => {
        const { texts, alignment, member } = makeFamily(seed, { hairpins, rows });
        const ragged = texts.map((text, at) =>
          at % 5 === 0 ? '-'.repeat(20) + text.slice(20, 30) + 'N' + text.slice(31) : text,
        );
        const reference = prepareReference(alignmentOf(ragged, alignment.tracks[0].symbols));
        const text = member().slice(cut);
        const masks = masksOf(
          sequenceOf(`${text.slice(0, 12)}NA${text.slice(13, 45)}${text.slice(48)}`).bases,
        );
        const neighbours = new NeighbourSearch(reference.index).nearest(masks, 100);
        createCombinedPlacer(reference, {}, { kernel: checkedKernel(checked) }).place({
          masks,
          neighbours,
          lineage: [],
        });
      },
    ),
    { numRuns: 8 },
  );
  expect(checked.size).toBe(6);
});
