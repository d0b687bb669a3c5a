import { dirname, relative } from 'node:path';
import { readLines } from '../../core/formats/text.ts';
import { InputError } from '../../core/model/input-error.ts';
import type { Tally } from '../../core/report/tally.ts';
import type { Checksum } from '../files/checksum.ts';
import { openInput } from '../files/input.ts';
import { FLUSH_AT, Output, emptyFile, encodeFor } from '../files/output.ts';
import { isFilePath } from '../files/pending-file.ts';
import type { MainContext, Product } from './products/product.ts';
import { type RunFile, RunFiles } from './run-files.ts';
import { type Shard, type ShardSummary, indexLine, shardIndexPath } from './shard.ts';

export interface RunSettings {
  readonly fingerprint: string;
  readonly shard?: Shard;
  readonly resume?: boolean;
}

/** Puts a run's products into their files, and a shard's index beside them. */
export class RunWriter {
  readonly files: RunFiles;
  private readonly products: readonly Product[];
  private readonly settings: RunSettings;
  private readonly context: MainContext;
  private begun: boolean;

  private constructor(
    files: RunFiles,
    products: readonly Product[],
    settings: RunSettings,
    context: MainContext,
  ) {
    [this.files, this.products, this.settings, this.context] = [files, products, settings, context];
    this.begun = files.start.batches > 0;
  }

  static async open(
    products: readonly Product[],
    settings: RunSettings,
    context: MainContext,
  ): Promise<RunWriter> {
    const { fingerprint, shard, resume = false } = settings;
    const wanted: RunFile[] = products.map(({ path, optional, rewrite }) => ({
      path,
      optional,
      draft: rewrite !== undefined,
    }));
    if (shard) {
      await checkShardable(products);
      wanted.push({ path: shardIndexPath(products[0].path) });
    }
    const part = shard ? ` ${shard.index}/${shard.count}` : '';
    return new RunWriter(
      await RunFiles.open(wanted, fingerprint + part, resume, context.warn),
      products,
      settings,
      context,
    );
  }

  /** One piece for each product. */
  async add(pieces: readonly Uint8Array[]): Promise<void> {
    await this.begin();
    for (const [at, piece] of pieces.entries()) await this.files.append(at, piece);
    await this.index(pieces.map(({ length }) => length));
  }

  /** The alignment appears last, and only if everything else was written. */
  async finish(queries: Checksum, tally: Tally): Promise<void> {
    const { files, products } = this;
    await this.begin();
    await this.add(
      products.map(({ path, end, rewrite }, at) => {
        const last = encodeFor(path, end?.() ?? '');
        return rewrite || files.sums[at].length + last.length > 0 ? last : emptyFile(path);
      }),
    );
    await this.summarise(queries, tally);
    const outputs: Output[] = [];
    try {
      for (const [at, { path, rewrite }] of products.entries()) {
        if (!rewrite) continue;
        outputs[at] = await Output.open(path);
        const draft = (): AsyncIterable<string[]> => readLines(openInput(files.draftPath(at)));
        for await (const text of rewrite(draft, this.context)) await outputs[at].write(text);
      }
      await files.commit(outputs);
    } finally {
      await Promise.all(outputs.map((output) => output.discard()));
    }
  }

  /** Waits for the first piece, so that nothing reaches a pipe before the input has proved readable. */
  private async begin(): Promise<void> {
    if (this.begun) return;
    this.begun = true;
    for (const [at, { path, begin }] of this.products.entries()) {
      let text = '';
      for (const piece of begin?.(this.context) ?? []) {
        text += piece;
        if (text.length < FLUSH_AT) continue;
        await this.files.append(at, encodeFor(path, text));
        text = '';
      }
      await this.files.append(at, encodeFor(path, text));
    }
    await this.index(this.products.map((_, at) => this.files.sums[at].length));
  }

  private async index(lengths: readonly number[]): Promise<void> {
    if (this.settings.shard) await this.files.append(this.products.length, indexLine(lengths));
  }

  private async summarise(queries: Checksum, tally: Tally): Promise<void> {
    const { shard, fingerprint } = this.settings;
    if (!shard) return;
    const folder = dirname(this.products[0].path);
    const files = this.products.map(({ role, kind, path }, at) => ({
      role,
      kind,
      path: relative(folder, path),
      ...this.files.sums[at],
    }));
    const summary: ShardSummary = { ...shard, fingerprint, queries, tally, files };
    await this.files.append(this.products.length, Buffer.from(`${JSON.stringify(summary)}\n`));
  }
}

async function checkShardable(products: readonly Product[]): Promise<void> {
  for (const { path, rewrite } of products) {
    if (!(await isFilePath(path)))
      throw new InputError('--shard needs every output to be a file', 'name files for them');
    if (!rewrite) continue;
    throw new InputError(
      'this output depends on all the queries, so it cannot be made in shards',
      'write FASTA, A2M or Stockholm, without --insertions widen, --add-relatives or --jplace',
      { file: path },
    );
  }
}
