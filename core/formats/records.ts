import type { Frame } from '../model/alignment.ts';
import { InputError, type Place, describePlace } from '../model/input-error.ts';
import { RowCompactor } from '../model/row-records.ts';
import { StoredRow } from '../model/stored-row.ts';
import type { FileRecord, LineParser, ReadFormat, Sink } from './format.ts';
import { LIMITS, pastLimit } from './limits.ts';
import { detectFormat } from './sequence-formats.ts';
import { isBlank, isComment, looksLikeBases } from './sequence-text.ts';
import { type ReadOptions, type Source, readLines } from './text.ts';

/** A format is recognised by this many lines, not counting blank ones and comments, or by this many characters. */
const HEAD = { lines: 50, characters: 1_000_000 };
/** Notes on one file. A fault of every record would otherwise give millions. */
const MOST_NOTES = 10;

/** Some records of a file. A `frame` closes the alignment that they belong to. */
export interface RecordBatch {
  readonly format: ReadFormat;
  readonly records: FileRecord[];
  readonly frame?: Frame;
}

/** Streams the records of a file in any format. */
export async function* readRecords(source: Source, options: ReadOptions = {}): AsyncGenerator<RecordBatch> {
  const reader = new RecordReader(source.name, options);
  for await (const lines of readLines(source, options)) yield* reader.read(lines, false);
  yield* reader.read([], true);
}

class RecordReader implements Sink {
  readonly file: string;
  readonly compact?: boolean;
  private readonly compactor = new RowCompactor();
  private readonly options: ReadOptions;
  private readonly head = { lines: [] as string[], telling: 0, characters: 0 };
  private format!: ReadFormat;
  private parser: LineParser | undefined;
  private records: FileRecord[] = [];
  private readonly batches: RecordBatch[] = [];
  private line = 0;
  private notes = 0;
  private empty = true;

  constructor(file: string, options: ReadOptions) {
    this.file = file;
    this.compact = options.compact;
    this.options = options;
  }

  read(given: readonly string[], last: boolean): RecordBatch[] {
    try {
      const lines = this.parser ? given : this.recognise(given, last);
      const { parser } = this;
      for (const text of lines) parser?.line(text, ++this.line);
      if (last) parser?.end();
      if (last && this.empty)
        throw new InputError('the file holds no sequences', 'check that it is the right one');
    } catch (error) {
      throw error instanceof InputError ? error.at({ file: this.file, line: this.line || undefined }) : error;
    }
    if (this.records.length > 0) this.frame(undefined);
    return this.batches.splice(0);
  }

  record(record: FileRecord): void {
    if (record.row.name.length > LIMITS.nameLength) {
      const remedy = 'check that a line ends after the name';
      throw pastLimit('the name', LIMITS.nameLength, 'characters', remedy).at({ line: record.line });
    }
    this.empty &&= record.width === 0;
    const isStored = this.compact && this.compactor.wants(record.row.bases.length, record.width);
    this.records.push(isStored ? { ...record, row: new StoredRow(record.row, this.compactor) } : record);
  }

  frame(frame: Frame | undefined): void {
    this.batches.push({ format: this.format, records: this.records, frame });
    this.records = [];
  }

  warn(message: string, place: Place = { line: this.line }): void {
    const { file, options } = this;
    if (++this.notes <= MOST_NOTES) options.warn?.(describePlace({ file, ...place }) + message);
    else if (this.notes === MOST_NOTES + 1)
      options.warn?.(`${describePlace({ file })}further notes are left out`);
  }

  /** Holds lines back until they tell the format, and then returns the ones that belong to it. */
  private recognise(given: readonly string[], last: boolean): readonly string[] {
    const { head } = this;
    const enough = (): boolean => head.telling >= HEAD.lines || head.characters >= HEAD.characters;
    let taken = 0;
    while (taken < given.length && !enough()) {
      const text = given[taken++];
      head.lines.push(text);
      head.characters += text.length + 1;
      if (!isBlank(text) && !isComment(text)) head.telling++;
    }
    if (!last && !enough()) return [];
    const lines = head.lines.splice(0);
    const { format, start } = detectFormat(lines);
    const title = lines.slice(0, start).findIndex((text) => !isBlank(text) && !isComment(text));
    const lost = lines.slice(0, start).findIndex((text) => !isComment(text) && looksLikeBases(text));
    if (lost >= 0) {
      const problem = `these bases come before the ${format.name} record that begins on line ${start + 1}`;
      throw new InputError(problem, "mend their record's first line, or remove them", { line: lost + 1 });
    }
    if (title >= 0) this.warn(`the text above line ${start + 1} is taken for a title`, { line: title + 1 });
    [this.format, this.parser, this.line] = [format, format.parser(this), start];
    return lines.slice(start).concat(given.slice(taken));
  }
}
