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
  /** The name of what is being read. */
  readonly file: string;
  /** Whether rows that must wait for the alignment's end should do so compactly. */
  readonly compact?: boolean;
  record(record: FileRecord): void;
  /** Closes an alignment made of the records since the last one. Formats without annotation need not call it. */
  frame(frame: Frame): void;
  /** The place is the current line unless given. */
  warn(message: string, place?: Place): void;
}

/** Is given each line, without its ending. An `InputError` with no line of its own gets the current one. */
export interface LineParser {
  line(text: string, number: number): void;
  end(): void;
}

export interface ReadFormat {
  readonly name: string;
  /** Whether its records are never rows of an alignment. */
  readonly unaligned?: boolean;
  /** What its files hold that no row keeps. */
  readonly unread?: string;
  /** Which of a file's first lines the format begins at, below any title; −1 if the file is of another. */
  start(head: readonly string[]): number;
  parser(sink: Sink): LineParser;
}

/** Gives an alignment's text piece by piece, so that rows need not be held. */
export interface AlignmentWriter {
  begin(): string;
  row(row: Row): string;
  end(): string;
}

/** An `AlignmentWriter` that is told what to call each row. */
export interface LabelledWriter {
  begin(): string;
  row(row: Row, label: string): string;
  end(): string;
}

export interface WriteContext {
  readonly frame: Frame;
  /** The rows, where they are known beforehand. */
  readonly rows?: readonly Row[];
  /** Their number, where only that is known. A format that does not stream needs one of the two. */
  readonly count?: number;
  /** Hears of whatever the format forces to change. */
  warn(message: string): void;
}

export interface WriteFormat {
  readonly name: string;
  /** Lower case, without the dot; the usual one first. */
  readonly extensions: readonly string[];
  /** Whether a row's text is independent of the other rows and of their number. */
  readonly streams: boolean;
  /** What it has a place for beside names and rows. In a `header`, the description also tells rows apart. */
  readonly keeps: 'nothing' | 'header' | 'everything';
  /** A name, changed as little as the format demands. */
  spell(name: string): string;
  writer(context: WriteContext): LabelledWriter;
}
