import { InputError } from './input-error.ts';
import type { Row, Tag } from './row.ts';
import { type PairTable, UNPAIRED, noPairs, pairList, parseWuss } from './structure.ts';
import { counted } from './wording.ts';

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

/** Whether a track is `SS_cons`, or one of the lines on which R2R and R-scape put its pseudoknots. */
export function isStructureLine({ key }: ColumnTrack): boolean {
  return /^SS_cons(?:_?\d+|_pk\d*)?$/.test(key);
}

/** The lines of the consensus structure, in order of precedence: `SS_cons`, and then the others as they stand. */
export function structureLines(tracks: readonly ColumnTrack[]): ColumnTrack[] {
  const isMain = ({ key }: ColumnTrack): number => Number(key === CONSENSUS_STRUCTURE);
  return tracks
    .filter(isStructureLine)
    .filter(({ key }, at, lines) => lines.findIndex((line) => line.key === key) === at)
    .sort((a, b) => isMain(b) - isMain(a));
}

/** The pairs on one of those lines. Any but `SS_cons` may be unbalanced, and then has none to give. */
export function pairsOnLine({ key, symbols }: ColumnTrack): PairTable | undefined {
  try {
    return parseWuss(symbols);
  } catch (error) {
    if (error instanceof InputError && key !== CONSENSUS_STRUCTURE) return undefined;
    throw error;
  }
}

/** The pairs of all those lines, and what had to be left out. A column keeps the first partner that it is given. */
export function mergeStructureLines(tracks: readonly ColumnTrack[]): {
  pairs: PairTable | undefined;
  faults: { key: string; problem: string }[];
} {
  let pairs: PairTable | undefined;
  const faults = [];
  for (const line of structureLines(tracks)) {
    const { key, symbols } = line;
    const own = pairsOnLine(line);
    if (!own) {
      faults.push({ key, problem: `${key} is unbalanced, so its pairs are left out of the consensus` });
      continue;
    }
    pairs ??= noPairs(symbols.length);
    let conflicts = 0;
    for (const [five, three] of pairList(own)) {
      if (pairs[five] === UNPAIRED && pairs[three] === UNPAIRED) [pairs[five], pairs[three]] = [three, five];
      else if (pairs[five] !== three) conflicts++;
    }
    if (conflicts > 0) {
      const problem = `the consensus leaves out ${counted(conflicts, 'pair')} of ${key}, whose columns have other partners`;
      faults.push({ key, problem });
    }
  }
  return { pairs, faults };
}

/** By the first of the lines. */
const parsedStructures = new WeakMap<ColumnTrack, { lines: ColumnTrack[]; pairs: PairTable | undefined }>();

/** The pairs of columns in `SS_cons` and its further lines. The same tracks give the same table, which callers must not change. */
export function consensusStructure({ tracks }: Frame): PairTable | undefined {
  const lines = structureLines(tracks);
  if (lines.length === 0) return undefined;
  const known = parsedStructures.get(lines[0]);
  if (known?.lines.length === lines.length && known.lines.every((line, at) => line === lines[at]))
    return known.pairs;
  const { pairs } = mergeStructureLines(lines);
  parsedStructures.set(lines[0], { lines, pairs });
  return pairs;
}

/** How many rows have a base in each column. */
export function columnDepths({ rows, width }: Alignment): Int32Array {
  const depths = new Int32Array(width);
  for (const { columns } of rows) for (let base = 0; base < columns.length; base++) depths[columns[base]]++;
  return depths;
}
