import envPaths from 'env-paths';
import { createHash } from 'node:crypto';
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { mkdir, readdir, rm, stat, utimes } from 'node:fs/promises';
import { join } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import { installedPath } from '../installation.ts';
import { readSnapshot, writeSnapshot } from './snapshot.ts';

/** How many entries are kept, and for how long after their last use: 30 days. */
const KEPT = { entries: 12, milliseconds: 30 * 24 * 3600 * 1000 };
/** Bytes from which the user is told of a new entry. */
const NOTABLE_SIZE = 100e6;
/** Raise it when the shape of what is cached changes: 2 has compact rows, and k-mer lists as gaps. */
const LAYOUT = 2;
const ENTRY_NAME = /^[\da-f]{32}\.index/;

/** A value that was made from some files, kept on disk for as long as they and the program stay the same. */
export class CacheEntry {
  private readonly folder: string;
  private readonly path: string;
  private readonly stamp: string;

  private constructor(folder: string, sources: readonly (string | undefined)[]) {
    const paths = sources.map((path) => path && realpathSync(path));
    this.folder = folder;
    this.path = join(
      folder,
      `${createHash('sha256').update(JSON.stringify(paths)).digest('hex').slice(0, 32)}.index`,
    );
    // The built files are named after their content, so the listing tells two builds of one version apart.
    const program = [LAYOUT, manifest.version, readdirSync(installedPath('dist', 'node'))];
    this.stamp = JSON.stringify([program, paths.map((path) => path && stateOf(path))]);
  }

  /** Undefined if the cache is off, or a source cannot be checked, as a pipe cannot. Call it before reading the sources. */
  static of(sources: readonly (string | undefined)[]): CacheEntry | undefined {
    const folder = process.env.STEMWISE_CACHE || envPaths('stemwise', { suffix: '' }).cache;
    try {
      return folder === 'off' ? undefined : new CacheEntry(folder, sources);
    } catch {
      return undefined;
    }
  }

  /** Undefined if there is none, or it is stale or damaged. */
  async read(): Promise<unknown> {
    const value = await readSnapshot(this.path, this.stamp);
    if (value !== undefined) await utimes(this.path, new Date(), new Date()).catch(() => undefined);
    return value;
  }

  /** A cache that cannot be written costs time, but does not fail the run. */
  async write(value: unknown, warn?: (message: string) => void): Promise<void> {
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await this.makeRoom();
      await writeSnapshot(this.path, this.stamp, value);
      const { size } = await stat(this.path);
      if (size >= NOTABLE_SIZE)
        warn?.(
          `the reference's index is kept for the next run: ${Math.round(size / 1e6)} MB in ${this.folder}`,
        );
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      warn?.(
        `the reference's index could not be kept (${error.message}); STEMWISE_CACHE names another folder`,
      );
    }
  }

  private async makeRoom(): Promise<void> {
    const paths = (await readdir(this.folder))
      .filter((name) => ENTRY_NAME.test(name))
      .map((name) => join(this.folder, name));
    const entries = paths
      .map((path) => ({ path, used: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.used - a.used);
    for (const [rank, { path, used }] of entries.entries())
      if (rank >= KEPT.entries - 1 || used < Date.now() - KEPT.milliseconds) await rm(path, { force: true });
  }
}

/** The change time shows even an edit that kept the size and put the modification time back. */
function stateOf(path: string): string[] {
  const found = statSync(path, { bigint: true });
  if (found.isDirectory())
    return readdirSync(path)
      .map((name) => join(path, name))
      .filter((file) => statSync(file).isFile())
      .flatMap(stateOf);
  if (!found.isFile()) throw new Error('only files can be checked');
  return [`${found.size} ${found.mtimeNs} ${found.ctimeNs}`];
}
