import type { Labeller } from '../../core/formats/labels.ts';
import { type LineageSource, queryLineage } from '../../core/formats/taxonomy-lineage.ts';
import type { ReadOptions } from '../../core/formats/text.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Checksum, NO_BYTES, extended, sameChecksum } from '../files/checksum.ts';
import { QueryFiles } from '../files/queries.ts';
import { type Batch, type NamedQuery, batchesOf } from './batches.ts';
import type { Progress } from './run-files.ts';
import { type Shard, ownsBatch } from './shard.ts';

export interface FeedOptions extends ReadOptions {
  readonly width: number;
  readonly labeller: Labeller;
  readonly lineages?: LineageSource;
  readonly shard?: Shard;
  readonly start: Progress;
}

/** Where the input stands after a batch. */
export interface Position extends Pick<Progress, 'batches' | 'queries'> {
  /** The share of the input up to there; NaN where its size is unknown. */
  readonly fraction: number;
}

/**
 * The batches that a run has to align. It reads and labels every query, also those of other shards and
 * those done before a resumption, so that labels and batches are those of one unbroken run.
 */
export class QueryFeed {
  /** Of all the queries read so far. */
  checksum: Checksum = NO_BYTES;
  private readonly source: QueryFiles;
  private readonly options: FeedOptions;
  private readonly positions: Position[] = [];
  private read = 0;

  constructor(paths: readonly string[], options: FeedOptions) {
    this.source = new QueryFiles(paths);
    this.options = options;
  }

  async *batches(): AsyncGenerator<Batch> {
    const { width, shard, start } = this.options;
    let [count, batched] = [0, 0];
    for await (const batch of batchesOf(this.queries(), width)) {
      this.checksum = extended(
        extended(this.checksum, batch.bases),
        Buffer.from(JSON.stringify(batch.heads)),
      );
      batched += batch.heads.length;
      if (++count === start.batches && !sameChecksum(this.checksum, start.queries)) throw this.changed();
      if (count <= start.batches || (shard && !ownsBatch(shard, count - 1))) continue;
      const fraction = (this.source.fractionRead * batched) / this.read;
      this.positions.push({ batches: count, queries: this.checksum, fraction });
      yield batch;
    }
    if (count < start.batches) throw this.changed();
  }

  /** The position after the oldest batch that has not been asked about. */
  nextPosition(): Position {
    return this.positions.splice(0, 1)[0];
  }

  private async *queries(): AsyncGenerator<NamedQuery[]> {
    const { labeller, lineages, warn } = this.options;
    for await (const rows of this.source.sequences({ warn })) {
      this.read += rows.length;
      yield rows.map((row) => {
        const { name, description, bases, tags } = row;
        const [label, lineage] = [labeller.label(row), queryLineage(row, lineages)];
        return {
          name,
          description,
          bases,
          tags,
          label: label === name ? undefined : label,
          lineage: lineage.length > 0 ? lineage : undefined,
        };
      });
    }
  }

  private changed(): InputError {
    return new InputError(
      'these are not the queries of the stopped run',
      'give the same ones, or start afresh without --resume',
      {
        file: this.source.name,
      },
    );
  }
}
