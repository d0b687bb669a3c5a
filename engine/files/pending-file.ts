import { randomBytes } from 'node:crypto';
import { constants, rmSync, writeSync } from 'node:fs';
import { type FileHandle, access, open, realpath, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { explainFileError } from './file-error.ts';
import { STANDARD_STREAM } from './input.ts';

/** Characters of a file's name that its temporary name repeats, so that it stays within the system's limit. */
const NAME_KEPT = 50;

const unfinished = new Set<string>();
process.once('exit', () => unfinished.forEach((path) => rmSync(path, { force: true })));

/** What tells one writer's temporary files from another's. */
export function newMark(): string {
  return randomBytes(6).toString('hex');
}

/** Whether writing to a path makes or replaces a file, and does not feed a pipe or a device. */
export async function isFilePath(path: string): Promise<boolean> {
  return path !== STANDARD_STREAM && ((await stat(path).catch(() => undefined))?.isFile() ?? true);
}

/** A symbolic link stays, and the file that it points to is replaced. */
const targetOf = (path: string): Promise<string> => realpath(path).catch(() => path);

export async function temporaryPath(path: string, mark: string): Promise<string> {
  const target = await targetOf(path);
  return join(dirname(target), `${basename(target).slice(0, NAME_KEPT)}.${mark}.partial`);
}

/**
 * Bytes on their way to a file that appears under its name only when whole: until `commit`, it has a
 * temporary one, and is removed if the program ends. `-`, pipes and devices are written straight through.
 */
export class PendingFile {
  readonly path: string;
  readonly temporary: string | undefined;
  private readonly handle: FileHandle | undefined;
  private position = 0;

  private constructor(path: string, handle?: FileHandle, temporary?: string) {
    this.path = path;
    this.handle = handle;
    this.temporary = temporary;
  }

  /** With `length`, carries on the temporary file that has this mark from that many bytes. */
  static async open(path: string, mark = newMark(), length?: number): Promise<PendingFile> {
    if (path === STANDARD_STREAM) return new PendingFile(path);
    try {
      const existing = await stat(path).catch(() => undefined);
      if (existing && !existing.isFile()) return new PendingFile(path, await open(path, 'w'));
      // Renaming would replace even a file that its owner has protected.
      if (existing) await access(path, constants.W_OK);
      const temporary = await temporaryPath(path, mark);
      const file = new PendingFile(
        path,
        await open(temporary, length === undefined ? 'wx' : 'r+', existing?.mode),
        temporary,
      );
      if (length === undefined) unfinished.add(temporary);
      else {
        file.position = length;
        await file.handle?.truncate(length);
      }
      return file;
    } catch (error) {
      throw explainFileError(error, path);
    }
  }

  async write(bytes: Uint8Array): Promise<void> {
    const { handle } = this;
    try {
      if (!handle)
        await new Promise((done, fail) =>
          process.stdout.write(bytes, (error) => (error ? fail(error) : done(undefined))),
        );
      else if (!this.temporary) await handle.writeFile(bytes);
      else {
        // A file takes bytes sooner than a busy machine would hand them to another thread.
        for (let at = 0; at < bytes.length;)
          at += writeSync(handle.fd, bytes, at, bytes.length - at, this.position + at);
        this.position += bytes.length;
      }
    } catch (error) {
      throw explainFileError(error, this.path);
    }
  }

  /** Lets the temporary file outlive the program and `discard`. */
  keep(): void {
    if (this.temporary) unfinished.delete(this.temporary);
  }

  /** Makes sure that the disk has it all. A full disk may show only now. */
  async settle(): Promise<void> {
    try {
      if (this.temporary && this.handle?.fd !== -1) await this.handle?.sync();
      await this.handle?.close();
    } catch (error) {
      throw explainFileError(error, this.path);
    }
  }

  async commit(): Promise<void> {
    await this.settle();
    if (!this.temporary) return;
    await rename(this.temporary, await targetOf(this.path)).catch((error: unknown) => {
      throw explainFileError(error, this.path);
    });
    unfinished.delete(this.temporary);
  }

  /** Leaves whatever had the name before. Does nothing after `commit`. */
  async discard(): Promise<void> {
    await this.handle?.close().catch(() => undefined);
    if (this.temporary && unfinished.delete(this.temporary)) rmSync(this.temporary, { force: true });
  }
}
