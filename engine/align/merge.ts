import { existsSync } from 'node:fs';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../../core/model/input-error.ts';
import { type Tally, sumTallies } from '../../core/report/tally.ts';
import { setAsidePath } from '../files/beside.ts';
import { NO_BYTES, extended, sameChecksum } from '../files/checksum.ts';
import { explainFileError } from '../files/file-error.ts';
import { readText } from '../files/input.ts';
import { emptyFile, encodeFor, isGzipName, outputFormat, refuseOverwrite } from '../files/output.ts';
import { PendingFile, isFilePath } from '../files/pending-file.ts';
import type { Role } from './products/product.ts';
import { reportKind } from './products/reports.ts';
import { checkpointPath } from './run-files.ts';
import { type OutputPlan, setAsideFileOf } from './setup.ts';
import { type ShardSummary, shardIndexPath } from './shard.ts';

export type MergePlan = Pick<OutputPlan, 'output' | 'format' | 'setAside' | 'report' | 'mothurReport'>;

interface FoundShard extends ShardSummary {
  readonly output: string;
  /** For each piece, its length in each file. */
  readonly pieces: readonly (readonly number[])[];
}

const RUN_AGAIN = 'run that shard again';
const FLAG_OF = { report: '--report', mothurReport: '--mothur-report' } as const;

/** Joins the shards of a run into the files that one unbroken run would have written. */
export async function mergeShards(
  given: readonly string[],
  plan: MergePlan,
  warn: (message: string) => void,
): Promise<Tally> {
  const shards = inOrder(await Promise.all(withoutCompanions(given).map(readShard)));
  const targets = targetsOf(shards[0], plan, warn);
  await refuseOverwrite(
    shards.flatMap((shard) => [
      shardIndexPath(shard.output),
      ...shard.files.map((_, at) => pathOf(shard, at)),
    ]),
    targets,
  );
  const files: PendingFile[] = [];
  const tally = sumTallies(shards.map((shard) => shard.tally));
  try {
    for (const [at, target] of targets.entries()) {
      if (target === undefined || (shards[0].files[at].role === 'setAside' && tally.setAside === 0)) continue;
      const file = await PendingFile.open(target);
      files.push(file);
      await joinPieces(shards, at, file);
      await file.settle();
    }
    // One left by an earlier run would seem to belong to this one.
    if (tally.setAside === 0 && (await isFilePath(plan.output)))
      await rm(setAsideFileOf(plan), { force: true });
    for (const file of files.toReversed()) await file.commit();
    return tally;
  } finally {
    await Promise.all(files.map((file) => file.discard()));
  }
}

/** A wildcard also finds the files that lie beside each shard. */
function withoutCompanions(paths: readonly string[]): string[] {
  const companions = new Set(paths.flatMap((path) => [shardIndexPath(path), setAsidePath(path)]));
  return paths.filter((path) => !companions.has(path));
}

async function readShard(output: string): Promise<FoundShard> {
  const file = shardIndexPath(output);
  if (/\.(resume|partial)$/.test(output) || (existsSync(checkpointPath(output)) && !existsSync(output)))
    throw new InputError('this shard is unfinished', 'wait for it, or finish it with --resume', {
      file: output,
    });
  if (!existsSync(output)) throw new InputError('this shard is missing', RUN_AGAIN, { file: output });
  if (!existsSync(file))
    throw new InputError(
      `this is not a finished shard: it has no ${file}`,
      'give what align --shard wrote with -o',
      { file: output },
    );
  const lines = (await readText(file)).trimEnd().split('\n');
  try {
    const summary = JSON.parse(lines.pop() ?? '') as ShardSummary;
    const pieces = lines.map((line) => line.split('\t').map(Number));
    const adds = ({ length }: { length: number }, at: number): boolean =>
      pieces.every((piece) => piece[at] >= 0) && pieces.reduce((sum, piece) => sum + piece[at], 0) === length;
    const counts = [summary.index, summary.count, summary.queries.crc, summary.tally.aligned];
    if (pieces.length >= 2 && summary.files.every(adds) && counts.every(Number.isInteger))
      return { ...summary, output, pieces };
  } catch {
    // Told below, as for any other damage.
  }
  throw new InputError("the shard's index is damaged", RUN_AGAIN, { file });
}

/** The shards by number, if they are all those of one run. */
function inOrder(shards: readonly FoundShard[]): FoundShard[] {
  const [first] = shards;
  const byIndex = new Map<number, FoundShard>();
  for (const shard of shards) {
    const place = { file: shard.output };
    const differences = {
      'another number of shards': shard.count !== first.count,
      'other queries': !sameChecksum(shard.queries, first.queries),
      'another reference, other settings or another version': shard.fingerprint !== first.fingerprint,
    };
    for (const [what, differs] of Object.entries(differences))
      if (differs)
        throw new InputError(
          `this shard was run with ${what} than ${first.output}`,
          'give the shards of one run',
          place,
        );
    const twin = byIndex.get(shard.index);
    if (twin)
      throw new InputError(
        `this is shard ${shard.index}, and so is ${twin.output}`,
        'give each shard once',
        place,
      );
    byIndex.set(shard.index, shard);
  }
  const numbers = Array.from({ length: first.count }, (_, at) => at + 1);
  const missing = numbers.filter((index) => !byIndex.has(index));
  if (missing.length === 0) return numbers.flatMap((index) => byIndex.get(index) ?? []);
  const list = missing.slice(0, 20).join(', ') + (missing.length > 20 ? ' and more' : '');
  const subject =
    missing.length === 1 ? `shard ${list} of ${first.count} is` : `shards ${list} of ${first.count} are`;
  throw new InputError(`${subject} missing`, 'run what is missing, and name every shard here');
}

/** Where each of the shards' files is to go. */
function targetsOf(
  { files }: FoundShard,
  plan: MergePlan,
  warn: (message: string) => void,
): (string | undefined)[] {
  const kinds: Partial<Record<Role, string>> = {
    output: outputFormat(plan.output, plan.format).name,
    report: plan.report && reportKind(plan.report),
  };
  for (const [role, flag] of Object.entries(FLAG_OF) as [keyof typeof FLAG_OF, string][]) {
    const written = files.some((file) => file.role === role);
    if (written && plan[role] === undefined) warn(`the shards have a table that ${flag} would join`);
    if (!written && plan[role] !== undefined)
      throw new InputError(`the shards were run without ${flag}`, 'leave it out');
  }
  const paths: Partial<Record<Role, string>> = {
    ...plan,
    setAside: setAsideFileOf(plan),
  };
  return files.map(({ role, kind }) => {
    if ((kinds[role] ?? kind) === kind) return paths[role];
    throw new InputError(
      `the shards hold ${kind}, not ${kinds[role]}`,
      'give it the extension that they have',
      { file: paths[role] },
    );
  });
}

/** The alignment and the set-aside queries beside it may have been renamed together. */
function pathOf({ output, files }: FoundShard, at: number): string {
  const { role, path } = files[at];
  return role === 'output'
    ? output
    : role === 'setAside' && path === basename(setAsidePath(files[0].path))
      ? setAsidePath(output)
      : resolve(dirname(output), path);
}

/** The first shard's beginning, every batch in turn, and the first shard's end. */
async function joinPieces(shards: readonly FoundShard[], at: number, target: PendingFile): Promise<void> {
  const readers = shards.map((shard) => new PieceReader(shard, at));
  let empty = true;
  const copy = async (reader: PieceReader, wanted: boolean): Promise<void> => {
    const piece = await reader.next(target.path);
    if (!wanted || piece.length === 0) return;
    empty = false;
    await target.write(piece);
  };
  try {
    for (const reader of readers) await copy(reader, reader === readers[0]);
    for (let round = 1; round < shards[0].pieces.length - 1; round++)
      for (const reader of readers) if (reader.left > 1) await copy(reader, true);
    for (const reader of readers) await copy(reader, reader === readers[0]);
    if (empty) await target.write(emptyFile(target.path));
  } finally {
    await Promise.all(readers.map((reader) => reader.close()));
  }
}

/** Reads one of a shard's files piece by piece, and checks it against the index. */
class PieceReader {
  private readonly shard: FoundShard;
  private readonly at: number;
  private readonly path: string;
  private handle: FileHandle | undefined;
  private piece = 0;
  private sum = NO_BYTES;

  constructor(shard: FoundShard, at: number) {
    [this.shard, this.at, this.path] = [shard, at, pathOf(shard, at)];
  }

  get left(): number {
    return this.shard.pieces.length - this.piece;
  }

  /** The next piece, compressed or not as the target's name asks. */
  async next(target: string): Promise<Uint8Array> {
    const expected = this.shard.files[this.at];
    const bytes = Buffer.allocUnsafe(this.shard.pieces[this.piece++][this.at]);
    try {
      if (bytes.length > 0) {
        this.handle ??= await open(this.path);
        if (this.sum.length === 0 && (await this.handle.stat()).size !== expected.length)
          throw this.damaged();
        await this.handle.read(bytes, 0, bytes.length, this.sum.length);
        this.sum = extended(this.sum, bytes);
      }
      if (this.left === 0 && !sameChecksum(this.sum, expected)) throw this.damaged();
      if (bytes.length === 0 || (isGzipName(expected.path) && isGzipName(target))) return bytes;
      return isGzipName(expected.path) ? gunzipSync(bytes) : encodeFor(target, bytes);
    } catch (error) {
      throw explainFileError(error, this.path);
    }
  }

  async close(): Promise<void> {
    await this.handle?.close();
  }

  private damaged(): InputError {
    return new InputError('this shard is cut short or was changed', RUN_AGAIN, { file: this.path });
  }
}
