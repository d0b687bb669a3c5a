import type { Row } from '../../model/row.ts';

/** Bases in a batch: a few megabytes, which take a few milliseconds to encode. */
const BATCH_BASES = 300_000;

/** Rows in pieces small enough to pass between processes without a pause or a second copy of them all. */
export function* rowBatches(rows: readonly Row[]): Generator<Row[]> {
  for (let from = 0, to = 0, bases = 0; to < rows.length;) {
    bases += rows[to++].bases.length;
    if (bases < BATCH_BASES && to < rows.length) continue;
    yield rows.slice(from, to);
    [from, bases] = [to, 0];
  }
}
