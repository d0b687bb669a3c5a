import { type BigIntStats, fstatSync } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { WriteFormat } from '../../core/formats/format.ts';
import { formatFor } from '../../core/formats/write.ts';
import { InputError } from '../../core/model/input-error.ts';
import { STANDARD_STREAM } from './input.ts';
import { PendingFile } from './pending-file.ts';

/** Characters gathered before each write. */
export const FLUSH_AT = 1 << 20;

export function isGzipName(path: string): boolean {
  return /\.gz$/i.test(path);
}

/** A piece of the file at `path`. Gzip members may follow one another, so each piece is compressed on its own. */
export function encodeFor(path: string, data: string | Uint8Array): Uint8Array {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  return bytes.length > 0 && isGzipName(path) ? gzipSync(bytes) : bytes;
}

/** A file that appears under its name only when whole. A name ending in `.gz` is compressed. */
export class Output {
  readonly path: string;
  private readonly file: PendingFile;
  private pending = '';
  private empty = true;

  private constructor(file: PendingFile) {
    this.path = file.path;
    this.file = file;
  }

  static async open(path: string): Promise<Output> {
    return new Output(await PendingFile.open(path));
  }

  async write(data: string | Uint8Array): Promise<void> {
    this.empty &&= data.length === 0;
    if (typeof data === 'string') this.pending += data;
    if (typeof data !== 'string' || this.pending.length >= FLUSH_AT) await this.flush();
    if (typeof data !== 'string') await this.file.write(encodeFor(this.path, data));
  }

  /** Makes sure that the disk has it all, so that `commit` has only to name it. */
  async settle(): Promise<void> {
    await this.flush();
    if (this.empty) await this.file.write(emptyFile(this.path));
    this.empty = false;
    await this.file.settle();
  }

  async commit(): Promise<void> {
    await this.settle();
    await this.file.commit();
  }

  /** Leaves whatever had the name before. Does nothing after `commit`. */
  discard(): Promise<void> {
    return this.file.discard();
  }

  private async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text) await this.file.write(encodeFor(this.path, text));
  }
}

/** No bytes at all are not valid gzip. */
export function emptyFile(path: string): Uint8Array {
  return isGzipName(path) ? gzipSync('') : new Uint8Array(0);
}

/** The format that an output's name asks for, unless `extension` overrides it. Standard output is FASTA. */
export function outputFormat(path: string, extension?: string): WriteFormat {
  return formatFor(extension ?? (path === STANDARD_STREAM ? 'fa' : path));
}

/** Writes a whole file, or nothing. */
export async function writeOutput(
  path: string,
  pieces: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  const output = await Output.open(path);
  try {
    for await (const piece of pieces) await output.write(piece);
    await output.commit();
  } finally {
    await output.discard();
  }
}

/** Refuses outputs that would replace an input or each other, under whatever name or link. */
export async function refuseOverwrite(
  inputs: readonly (string | undefined)[],
  outputs: readonly (string | undefined)[],
): Promise<void> {
  for (const [paths, stream] of [
    [inputs, 'standard input'],
    [outputs, 'standard output'],
  ] as const) {
    if (paths.filter((path) => path === STANDARD_STREAM).length > 1)
      throw new InputError(`${stream} can stand for only one file`, 'name the others');
  }
  const taken = new Set<string | undefined>();
  for (const file of inputs) if (file !== undefined) taken.add(await identify(file));
  for (const file of outputs) {
    if (file === undefined || file === STANDARD_STREAM) continue;
    const identity = await identify(file);
    if (identity && taken.has(identity))
      throw new InputError('writing here would destroy another file of this run', 'choose another name', {
        file,
      });
    taken.add(identity);
  }
}

/** The same for every path to one file; undefined for a pipe or a device. */
async function identify(path: string): Promise<string | undefined> {
  const found: BigIntStats | undefined =
    path === STANDARD_STREAM
      ? fstatSync(0, { bigint: true })
      : await stat(path, { bigint: true }).catch(() => undefined);
  if (found) return found.isFile() ? `${found.dev}:${found.ino}` : undefined;
  return resolve(await realpath(dirname(path)).catch(() => dirname(path)), basename(path));
}
