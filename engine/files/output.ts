import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { WriteFormat } from '../../core/formats/format.ts';
import { formatFor } from '../../core/formats/write.ts';
import { InputError } from '../../core/model/input-error.ts';
import { explainFileError } from './file-error.ts';
import { STANDARD_STREAM } from './input.ts';

/** Characters gathered before each write. */
const FLUSH_AT = 1 << 20;

const unfinished = new Set<string>();
process.once('exit', () => unfinished.forEach((path) => rmSync(path, { force: true })));

/**
 * A file that appears under its name only when whole: until `commit`, it has a temporary one. A name
 * ending in `.gz` is compressed. `-`, pipes and devices are written straight through.
 */
export class Output {
  readonly path: string;
  private readonly file: FileHandle | undefined;
  private readonly swap: { temporary: string; target: string } | undefined;
  private pending = '';

  private constructor(path: string, file?: FileHandle, swap?: Output['swap']) {
    this.path = path;
    this.file = file;
    this.swap = swap;
  }

  static async open(path: string): Promise<Output> {
    if (path === STANDARD_STREAM) return new Output(path);
    try {
      const existing = await stat(path).catch(() => undefined);
      if (existing && !existing.isFile()) return new Output(path, await open(path, 'w'));
      const target = existing ? await realpath(path) : path;
      const temporary = join(dirname(target), `.stemwise-${randomUUID()}.partial`);
      const file = await open(temporary, 'wx', existing?.mode);
      unfinished.add(temporary);
      return new Output(path, file, { temporary, target });
    } catch (error) {
      throw explainFileError(error, path);
    }
  }

  async write(data: string | Uint8Array): Promise<void> {
    if (typeof data === 'string') this.pending += data;
    if (typeof data !== 'string' || this.pending.length >= FLUSH_AT) await this.flush();
    if (typeof data !== 'string') await this.send(data);
  }

  async commit(): Promise<void> {
    await this.flush();
    try {
      if (this.swap) await this.file?.sync();
      await this.file?.close();
      if (!this.swap) return;
      await rename(this.swap.temporary, this.swap.target);
      unfinished.delete(this.swap.temporary);
    } catch (error) {
      throw explainFileError(error, this.path);
    }
  }

  /** Leaves whatever had the name before. Does nothing after `commit`. */
  async discard(): Promise<void> {
    await this.file?.close().catch(() => undefined);
    if (this.swap && unfinished.delete(this.swap.temporary)) await rm(this.swap.temporary, { force: true });
  }

  private async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text) await this.send(Buffer.from(text));
  }

  private async send(bytes: Uint8Array): Promise<void> {
    try {
      // Gzip members may follow one another, so each piece is compressed on its own.
      if (this.file) await this.file.writeFile(/\.gz$/i.test(this.path) ? gzipSync(bytes) : bytes);
      else
        await new Promise((done, fail) =>
          process.stdout.write(bytes, (error) => (error ? fail(error) : done(undefined))),
        );
    } catch (error) {
      throw explainFileError(error, this.path);
    }
  }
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
  const named = (path: string | undefined): path is string => path !== undefined && path !== STANDARD_STREAM;
  const identify = async (path: string): Promise<string | undefined> => {
    const found = await stat(path, { bigint: true }).catch(() => undefined);
    if (!found) return resolve(path);
    return found.isFile() ? `${found.dev}:${found.ino}` : undefined;
  };
  const taken = new Set(await Promise.all(inputs.filter(named).map(identify)));
  for (const file of outputs.filter(named)) {
    const identity = await identify(file);
    if (identity && taken.has(identity)) {
      throw new InputError('writing here would destroy another file of this run', 'choose another name', {
        file,
      });
    }
    taken.add(identity);
  }
}
