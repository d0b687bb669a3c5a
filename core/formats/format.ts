import type { Frame } from '../model/alignment.ts';
import type { Place } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';

/** A sequence as a file gave it. An unaligned one is a row without gaps. */
export interface FileRecord {
  readonly row: Row;
  readonly width: number;
  readonly line: number;
}

/** Where a parser puts what it finds. */
export interface Sink {
  record(record: FileRecord): void;
  /** Closes an alignment made of the records since the last one. Formats without annotation need not call it. */
  frame(frame: Frame): void;
  warn(message: string, place: Place): void;
}

/** Is given each line, without its ending. An `InputError` with no line of its own gets the current one. */
export interface LineParser {
  line(text: string, number: number): void;
  end(): void;
}

/** Gives an alignment's text piece by piece, so that rows need not be held. */
export interface AlignmentWriter {
  begin(): string;
  row(row: Row): string;
  end(): string;
}

export interface WriteContext {
  readonly frame: Frame;
  /** The rows, where they are known beforehand, so that labels can line up. */
  readonly rows?: readonly Row[];
  /** Hears of whatever the format forces to change. */
  warn(message: string): void;
}

export interface SequenceFormat {
  readonly name: string;
  /** Lower case, without the dot; the usual one first. */
  readonly extensions: readonly string[];
  /** Judges by the file's first lines. */
  recognises(head: readonly string[]): boolean;
  parser(sink: Sink): LineParser;
  writer?(context: WriteContext): AlignmentWriter;
}
