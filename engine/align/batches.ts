import type { QuerySequence } from '../../core/align/outcome.ts';
import type { Tag } from '../../core/model/row.ts';

/** Bases in a batch: enough to hide the cost of a message, few enough to keep progress and Cancel lively. */
const BATCH_BASES = 24_000;
/** Columns of output that a batch may give, which bounds its memory under a wide reference. */
const BATCH_CELLS = 1_000_000;

export interface NamedQuery extends QuerySequence {
  /** What the outputs call it, where that is not its name. */
  readonly label?: string;
  readonly tags?: readonly Tag[];
}

export type Queries = AsyncIterable<readonly NamedQuery[]> | Iterable<readonly NamedQuery[]>;

/** Queries with their bases end to end, since each array in a message has a price. */
export interface Batch {
  readonly heads: readonly (Omit<NamedQuery, 'bases'> & { readonly length: number })[];
  readonly bases: Uint8Array;
}

/**
 * Cuts queries into batches. The cuts depend on the queries and the width alone, so every thread count,
 * shard and resumed run makes the same ones. The first batches are small, to spread a small input too.
 */
export async function* batchesOf(queries: Queries, width: number): AsyncGenerator<Batch> {
  let [waiting, bases, made]: [NamedQuery[], number, number] = [[], 0, 0];
  for await (const group of queries) {
    for (const query of group) {
      waiting.push(query);
      bases += query.bases.length;
      if (bases < BATCH_BASES && waiting.length * width < BATCH_CELLS && waiting.length <= made >> 1)
        continue;
      yield pack(waiting, bases);
      [waiting, bases, made] = [[], 0, made + 1];
    }
  }
  if (waiting.length > 0) yield pack(waiting, bases);
}

function pack(queries: readonly NamedQuery[], total: number): Batch {
  const joined = new Uint8Array(total);
  let at = 0;
  const heads = queries.map(({ name, description, lineage, label, tags, bases }) => {
    joined.set(bases, at);
    at += bases.length;
    return { name, description, lineage, label, tags: tags?.length ? tags : undefined, length: bases.length };
  });
  return { heads, bases: joined };
}

export function unpack({ heads, bases }: Batch): NamedQuery[] {
  let at = 0;
  return heads.map(({ length, ...head }) => {
    at += length;
    return { ...head, bases: bases.subarray(at - length, at) };
  });
}
