import { atLeast } from './buffers.ts';
import { BoundedCache } from './cache.ts';
import {
  RowCompactor,
  type RowRecord,
  columnsInRecord,
  recordLength,
  roomForBases,
  unpackBases,
  unpackColumns,
} from './row-records.ts';
import type { Row } from './row.ts';
import { sharedBytes } from './shared-memory.ts';
import { recordOf } from './stored-row.ts';

/** Rows that each thread keeps unpacked: a few queries' relatives. */
const ROWS_UNPACKED = 256;

/** Rows as the records of `row-records.ts`, in pieces of a few megabytes. */
export interface CompactRows {
  readonly count: number;
  /** For each row the bases before it; one last entry holds them all. */
  readonly starts: Int32Array;
  readonly pieces: readonly Int32Array[];
  /** Two a row: its piece, and its record's place there. */
  readonly places: Int32Array;
}

/** A row that is stored already keeps its record. */
export function compactRows(rows: readonly Row[]): CompactRows {
  const compactor = new RowCompactor();
  const starts = new Int32Array(sharedBytes(4 * (rows.length + 1)));
  const places = new Int32Array(sharedBytes(8 * rows.length));
  const pieces = new Map<Int32Array, number>();
  rows.forEach((row, index) => {
    const { piece, at } = recordOf(row, compactor);
    places[2 * index] = pieces.get(piece) ?? pieces.size;
    places[2 * index + 1] = at;
    pieces.set(piece, places[2 * index]);
    starts[index + 1] = starts[index] + recordLength(piece, at);
  });
  return { count: rows.length, starts, pieces: Array.from(pieces.keys()), places };
}

/** One thread's means of reading compact rows. */
class Unpacker {
  private readonly pieces: readonly Int32Array[];
  private readonly places: Int32Array;
  private readonly keptMasks = new BoundedCache<number, Uint8Array>(ROWS_UNPACKED);
  private readonly keptColumns = new BoundedCache<number, Int32Array>(ROWS_UNPACKED);
  private masksRoom = roomForBases(0);
  private columnsRoom = new Int32Array(0);

  constructor({ pieces, places }: CompactRows) {
    this.pieces = pieces;
    this.places = places;
  }

  masks(row: number): Uint8Array {
    return this.keptMasks.get(row, this.newMasks);
  }

  columns(row: number): Int32Array {
    return this.keptColumns.get(row, this.newColumns);
  }

  peekMasks(row: number): Uint8Array {
    const { piece, at } = this.recordAt(row);
    const length = recordLength(piece, at);
    if (length > this.masksRoom.byteLength) this.masksRoom = roomForBases(2 * length);
    return unpackBases(piece, at, 'masks', this.masksRoom);
  }

  peekColumns(row: number): Int32Array {
    const { piece, at } = this.recordAt(row);
    const length = recordLength(piece, at);
    this.columnsRoom = atLeast(this.columnsRoom, length);
    return unpackColumns(piece, at, this.columnsRoom).subarray(0, length);
  }

  private readonly newMasks = (row: number): Uint8Array => {
    const { piece, at } = this.recordAt(row);
    return unpackBases(piece, at, 'masks', roomForBases(recordLength(piece, at)));
  };

  private readonly newColumns = (row: number): Int32Array => columnsInRecord(this.recordAt(row));

  private recordAt(row: number): RowRecord {
    return { piece: this.pieces[this.places[2 * row]], at: this.places[2 * row + 1] };
  }
}

const unpackers = new WeakMap<CompactRows, Unpacker>();

export function unpackerOf(rows: CompactRows): Unpacker {
  const unpacker = unpackers.get(rows) ?? new Unpacker(rows);
  unpackers.set(rows, unpacker);
  return unpacker;
}
