// Large inputs, grown from real ones by mutation. STEMWISE_BENCH_SCALE=0.1 makes them a tenth of the size.
import { writerFor } from '../../core/formats/write.ts';
import type { Frame } from '../../core/model/alignment.ts';
import { textOf } from '../../core/model/bases.ts';
import type { Row } from '../../core/model/row.ts';
import { openInput } from '../../engine/files/input.ts';
import { writeOutput } from '../../engine/files/output.ts';
import { alignmentIn, sequencesIn } from '../support/sequence-files.ts';
import { dataPath } from '../support/shared-data.ts';

export const scaled = (count: number) => Math.round(count * Number(process.env.STEMWISE_BENCH_SCALE ?? 1));
export const SSU = dataPath('bench/ssu/reference.sto');

let state = 16;
const below = (limit: number) =>
  Math.floor((((state = Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);

function mutated(bases: Uint8Array, substitutions: number) {
  const copy = bases.slice();
  for (let count = 0; count < substitutions; count++) copy[below(copy.length)] = 'ACGU'.charCodeAt(below(4));
  return copy;
}

/** Distinct reads, so that none is answered from an earlier one. */
export async function writeReads(path: string, count: number, source = 'miseq-v4-2490.fa.gz') {
  const real = await sequencesIn(openInput(dataPath('reads', source)));
  const seen = new Set<string>();
  function* records() {
    while (seen.size < count) {
      const text = textOf(mutated(real[below(real.length)].bases, 4)).replaceAll('U', 'T');
      if (seen.size < seen.add(text).size) yield `>read_${seen.size}\n${text}\n`;
    }
  }
  await writeOutput(path, records());
}

export function* linesOf(extension: string, frame: Frame, count: number, rowAt: (at: number) => Row) {
  const writer = writerFor(extension)({ frame, count, warn: () => undefined });
  yield writer.begin();
  for (let at = 0; at < count; at++) yield writer.row({ ...rowAt(at), name: `row_${at}` });
  yield writer.end();
}

/** The ssu reference grown to `count` rows, as Stockholm. */
export async function writeGrownReference(path: string, count: number) {
  const { rows, ...frame } = await alignmentIn(openInput(SSU));
  // Each new row descends from an earlier one, which gives clusters at every depth, as in a real database.
  const grown = [...rows];
  while (grown.length < count) {
    const parent = grown[below(grown.length)];
    grown.push({ ...parent, bases: mutated(parent.bases, 15) });
  }
  await writeOutput(
    path,
    linesOf('sto', frame, count, (at) => grown[at]),
  );
}
