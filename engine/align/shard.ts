import type { Tally } from '../../core/report/tally.ts';
import type { Checksum } from '../files/checksum.ts';
import type { Role } from './products/product.ts';

/** One of `count` parts of a run, counting from 1. The shards take the input's batches in turn. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export function ownsBatch({ index, count }: Shard, batch: number): boolean {
  return batch % count === index - 1;
}

/**
 * A shard's index lets `merge` put the batches back in order without parsing them. Each line has the
 * byte lengths of one piece of each file: their beginnings, then each batch, then their ends. The last
 * line is a `ShardSummary` in JSON.
 */
export function shardIndexPath(output: string): string {
  return `${output}.shard`;
}

export function indexLine(lengths: readonly number[]): Uint8Array {
  return Buffer.from(`${lengths.join('\t')}\n`);
}

export interface ShardFile extends Checksum {
  readonly role: Role;
  readonly kind: string;
  /** From the index's folder. */
  readonly path: string;
}

export interface ShardSummary extends Shard {
  /** Of the program, the reference and the settings. */
  readonly fingerprint: string;
  /** Of all the run's queries, not only this shard's. */
  readonly queries: Checksum;
  readonly tally: Tally;
  readonly files: readonly ShardFile[];
}
