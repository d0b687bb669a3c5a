import type { Row, Tag } from './row.ts';
import { type PairTable, parseWuss } from './structure.ts';

/** One symbol a column: Stockholm's `#=GC`. */
export interface ColumnTrack {
  readonly key: string;
  readonly symbols: string;
}

/** All of an alignment but its rows: what a streaming writer needs to begin and end. */
export interface Frame {
  readonly width: number;
  readonly tags: readonly Tag[];
  readonly tracks: readonly ColumnTrack[];
  /** Comment lines, without their marker. */
  readonly comments: readonly string[];
}

/** Never changed in place: an edit makes a new one that shares the untouched rows. */
export interface Alignment extends Frame {
  readonly rows: readonly Row[];
}

export const CONSENSUS_STRUCTURE = 'SS_cons';
export const ROW_STRUCTURE = 'SS';

export function makeAlignment(rows: readonly Row[], width: number): Alignment {
  return { rows, width, tags: [], tracks: [], comments: [] };
}

const parsedStructures = new WeakMap<ColumnTrack, PairTable>();

/** The pairs of columns in `SS_cons`. The same track gives the same table, which callers must not change. */
export function consensusStructure(frame: Frame): PairTable | undefined {
  const track = frame.tracks.find(({ key }) => key === CONSENSUS_STRUCTURE);
  if (!track) return undefined;
  if (!parsedStructures.has(track)) parsedStructures.set(track, parseWuss(track.symbols));
  return parsedStructures.get(track);
}

/** How many rows have a base in each column. */
export function columnDepths({ rows, width }: Alignment): Int32Array {
  const depths = new Int32Array(width);
  for (const { columns } of rows) for (let base = 0; base < columns.length; base++) depths[columns[base]]++;
  return depths;
}
