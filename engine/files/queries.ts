import { accessSync, constants } from 'node:fs';
import type { FileRecord } from '../../core/formats/format.ts';
import { readRecords } from '../../core/formats/records.ts';
import type { ReadOptions } from '../../core/formats/text.ts';
import { withClippedBases } from '../../core/model/clipped.ts';
import { InputError, locating } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import { readClippedBeside } from './clipped-file.ts';
import { explainFileError } from './file-error.ts';
import { type FileSource, STANDARD_STREAM, openInput } from './input.ts';

/** Sequences from several files, one file after another, each with any clipped bases back in it. */
export class QueryFiles {
  private readonly paths: readonly string[];
  private source: FileSource | undefined;
  private finished = 0;

  constructor(paths: readonly string[]) {
    if (paths.filter((path) => path === STANDARD_STREAM).length > 1)
      throw new InputError('standard input is named more than once', 'give - only once');
    // A mistyped name should not show only after hours of work on the files before it.
    for (const path of paths.slice(1)) {
      try {
        if (path !== STANDARD_STREAM) accessSync(path, constants.R_OK);
      } catch (error) {
        throw explainFileError(error, path);
      }
    }
    this.paths = paths;
  }

  /** The file being read. */
  get name(): string | undefined {
    return this.source?.name;
  }

  /** Each file counts the same. NaN while a pipe is read. */
  get fractionRead(): number {
    return Math.min(1, (this.finished + (this.source?.fractionRead ?? 0)) / this.paths.length);
  }

  /** Each file's records as they are written. */
  async *records(options: ReadOptions): AsyncGenerator<FileRecord[]> {
    for (const [at, path] of this.paths.entries()) {
      this.finished = at;
      this.source = openInput(path);
      const withRecord = await readClippedBeside(path);
      for await (const { records } of readRecords(this.source, options))
        if (records.length > 0) yield records.map((record) => ({ ...record, row: withRecord(record.row) }));
    }
  }

  async *sequences(options: ReadOptions): AsyncGenerator<Row[]> {
    for await (const records of this.records(options))
      yield records.map(({ row, line }) => locating({ file: this.name, line }, () => withClippedBases(row)));
  }
}
