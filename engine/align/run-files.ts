import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../core/model/input-error.ts';
import { type Tally, emptyTally } from '../../core/report/tally.ts';
import manifest from '../../package.json' with { type: 'json' };
import { type Checksum, NO_BYTES, beginsWith, extended } from '../files/checksum.ts';
import { explainFileError } from '../files/file-error.ts';
import { PendingFile, isFilePath, newMark, temporaryPath } from '../files/pending-file.ts';

/** Milliseconds between checkpoints: a share of the time run so far, within bounds. */
const INTERVAL = { share: 0.05, least: 200, most: 10_000 };

/** How far a run has come. */
export interface Progress {
  /** Batches of the input that are behind it, whether its own or another shard's. */
  readonly batches: number;
  /** Of the queries in those batches. */
  readonly queries: Checksum;
  readonly tally: Tally;
}

export interface Checkpoint extends Progress {
  /** Of the program, the reference and the settings. */
  readonly fingerprint: string;
  /** Of the program that began the run; 0.1.0 did not write it. */
  readonly version?: string;
  /** Names the temporary files. */
  readonly mark: string;
  readonly files: readonly Checksum[];
}

export interface RunFile {
  readonly path: string;
  /** Whether it is only read again, and never given its name. */
  readonly draft?: boolean;
  /** Whether it is made only once there is something to write. */
  readonly optional?: boolean;
}

export function checkpointPath(output: string): string {
  return `${output}.resume`;
}

/**
 * The files of a run while they grow. Every so often a checkpoint beside the first says how much of
 * each is whole, so that another run can carry on from there.
 */
export class RunFiles {
  /** Where this run begins: at nothing, unless it was resumed. */
  readonly start: Progress;
  readonly sums: Checksum[];
  private readonly wanted: readonly RunFile[];
  private readonly files: (PendingFile | undefined)[] = [];
  private readonly first: Checkpoint;
  /** Undefined where the output cannot be taken back, as from a pipe. */
  private readonly path: string | undefined;
  private readonly began = performance.now();
  private due = INTERVAL.least;
  private worthKeeping: boolean;
  private readonly onExit: () => void;

  private constructor(
    wanted: readonly RunFile[],
    first: Checkpoint,
    path: string | undefined,
    warn: (message: string) => void,
  ) {
    [this.wanted, this.first, this.start, this.path] = [wanted, first, first, path];
    this.sums = [...first.files];
    this.worthKeeping = first.batches > 0;
    this.onExit = () => {
      if (this.worthKeeping) warn('the work so far is kept: run the same command with --resume to carry on');
      else if (path) rmSync(path, { force: true });
    };
    process.prependOnceListener('exit', this.onExit);
  }

  static async open(
    wanted: readonly RunFile[],
    fingerprint: string,
    resume: boolean,
    warn: (message: string) => void,
  ): Promise<RunFiles> {
    const resumable = (await Promise.all(wanted.map(({ path }) => isFilePath(path)))).every(Boolean);
    if (resume && !resumable)
      throw new InputError('--resume needs every output to be a file', 'name files for them');
    const path = resumable ? checkpointPath(wanted[0].path) : undefined;
    const old = path === undefined ? undefined : readCheckpoint(path);
    if (resume && old && old.batches > 0 && old.fingerprint !== fingerprint) {
      const problem = 'the stopped run had another reference, other settings or another version of Stemwise';
      throw new InputError(problem, 'give the same ones, or remove this file to start afresh', {
        file: path,
      });
    }
    const carriesOn = resume && old !== undefined && old.batches > 0 && (await isIntact(wanted, old));
    if (old && !carriesOn) {
      if (resume && old.batches > 0)
        warn('the files of the stopped run are missing or damaged, so it starts afresh');
      for (const temporary of await temporaries(wanted, old.mark)) rmSync(temporary, { force: true });
    }
    const fresh = {
      fingerprint,
      version: resume && old ? old.version : manifest.version,
      mark: newMark(),
      batches: 0,
      queries: NO_BYTES,
      tally: emptyTally(),
      files: wanted.map(() => NO_BYTES),
    };
    const run = new RunFiles(wanted, carriesOn ? old : fresh, path, warn);
    try {
      for (const [at, { optional }] of wanted.entries())
        if (!optional || run.sums[at].length > 0) await run.openFile(at);
      run.save(run.first);
      return run;
    } catch (error) {
      await run.close();
      throw error;
    }
  }

  async append(at: number, bytes: Uint8Array): Promise<void> {
    if (bytes.length === 0) return;
    await (this.files[at] ?? (await this.openFile(at))).write(bytes);
    this.sums[at] = extended(this.sums[at], bytes);
  }

  /** Says that the files now hold exactly this much of the run. */
  reached(progress: Progress): void {
    const elapsed = performance.now() - this.began;
    if (!this.path || elapsed < this.due) return;
    this.due = elapsed + Math.min(INTERVAL.most, Math.max(INTERVAL.least, INTERVAL.share * elapsed));
    this.save({ ...this.first, ...progress, files: this.sums });
    for (const file of this.files) file?.keep();
    this.worthKeeping = true;
  }

  /** Where a draft can be read. */
  draftPath(at: number): string {
    return this.files[at]?.temporary ?? '';
  }

  /** Gives every file its name, the first one last. `rewritten` takes the place of each draft. */
  async commit(rewritten: readonly (Pick<PendingFile, 'settle' | 'commit'> | undefined)[]): Promise<void> {
    const whole = this.wanted.map(({ draft }, at) => (draft ? rewritten[at] : this.files[at]));
    for (const file of whole) await file?.settle();
    for (const [at, file] of Array.from(whole.entries()).reverse()) {
      // One left by an earlier run would seem to belong to this one.
      if (!file && (await isFilePath(this.wanted[0].path))) rmSync(this.wanted[at].path, { force: true });
      await file?.commit();
    }
    this.worthKeeping = false;
  }

  /** Removes what is temporary, unless another run could carry on from it. */
  async close(): Promise<void> {
    for (const file of this.files) {
      await file?.discard();
      if (file?.temporary && !this.worthKeeping) rmSync(file.temporary, { force: true });
    }
    process.off('exit', this.onExit);
    this.onExit();
  }

  private async openFile(at: number): Promise<PendingFile> {
    const { path, draft } = this.wanted[at];
    const mark = `${this.first.mark}-${at}`;
    const place = draft && !(await isFilePath(path)) ? join(tmpdir(), 'stemwise') : path;
    const { length } = this.sums[at];
    // The stopped run may have made it after its last checkpoint.
    if (length === 0 && this.start.batches > 0) rmSync(await temporaryPath(place, mark), { force: true });
    const file = await PendingFile.open(place, mark, length || undefined);
    this.files[at] = file;
    return file;
  }

  private save(checkpoint: Checkpoint): void {
    if (!this.path) return;
    const next = `${this.path}.partial`;
    try {
      writeFileSync(next, JSON.stringify(checkpoint));
      renameSync(next, this.path);
    } catch (error) {
      rmSync(next, { force: true });
      throw explainFileError(error, this.wanted[0].path);
    }
  }
}

/** Undefined where there is none, or it is damaged. */
export function readCheckpoint(path: string): Checkpoint | undefined {
  try {
    const checkpoint = JSON.parse(readFileSync(path, 'utf8')) as Checkpoint;
    const counts = [
      checkpoint.batches,
      checkpoint.queries.crc,
      checkpoint.tally.aligned,
      ...checkpoint.files.map(({ length }) => length),
    ];
    return /^[\da-f]+$/.test(checkpoint.mark) && counts.every(Number.isInteger) ? checkpoint : undefined;
  } catch {
    return undefined;
  }
}

function temporaries(wanted: readonly RunFile[], mark: string): Promise<string[]> {
  return Promise.all(wanted.map(({ path }, at) => temporaryPath(path, `${mark}-${at}`)));
}

/** After a power cut, a checkpoint may promise bytes that never reached the disk. */
async function isIntact(wanted: readonly RunFile[], { mark, files }: Checkpoint): Promise<boolean> {
  const paths = await temporaries(wanted, mark);
  const checks = files.map(async (sum, at) => sum.length === 0 || beginsWith(paths[at], sum));
  return files.length === wanted.length && (await Promise.all(checks)).every(Boolean);
}
