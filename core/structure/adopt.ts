import type { Structure } from '../formats/structure/format.ts';
import {
  type Alignment,
  CONSENSUS_STRUCTURE,
  ROW_STRUCTURE,
  consensusStructure,
  isStructureLine,
} from '../model/alignment.ts';
import { MASK_OF } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import { type Row, replaceKeyed, trackOf } from '../model/row.ts';
import { type PairTable, formatWuss } from '../model/structure.ts';
import { proposeStructure } from './propose.ts';
import { pairsInColumns } from './row-pairs.ts';

/** The share of a partial row, or of a partial structure, that may differ where the two are laid side by side. */
const MOST_DIFFERENT = 0.02;
const LEAST_SHARED = 20;

/** The pairs take the place of the whole consensus, whatever lines it was on. */
export function withConsensus(alignment: Alignment, pairs: PairTable): Alignment {
  const track = { key: CONSENSUS_STRUCTURE, symbols: formatWuss(pairs) };
  const kept = alignment.tracks.filter((other) => other.key === track.key || !isStructureLine(other));
  return { ...alignment, tracks: replaceKeyed(kept, track.key, track) };
}

export interface ConsensusChoice {
  /** Structures, one of which is of a row. */
  readonly known?: readonly Structure[];
  /** Propose the consensus from covariation. */
  readonly covariation?: boolean;
}

/** The alignment with the consensus that was chosen, or else with the structure that it has. */
export function withChosenConsensus(
  alignment: Alignment,
  { known, covariation }: ConsensusChoice,
): Alignment {
  if (known) return withConsensus(alignment, consensusFrom(known, alignment).pairs);
  if (covariation) return withConsensus(alignment, proposeStructure(alignment));
  if (consensusStructure(alignment) || alignment.rows.some((row) => trackOf(row, ROW_STRUCTURE)))
    return alignment;
  throw new InputError(
    'there is no structure in it (#=GC SS_cons)',
    'name a reference that has one with -r, or use --borrow, --structure or --covariation',
  );
}

/**
 * Pairs of columns from the first structure that is of some row. Sequence decides, since names differ
 * from file to file; one of the two may lack the other's ends.
 */
export function consensusFrom(
  structures: readonly Structure[],
  { rows, width }: Alignment,
): { pairs: PairTable; row: Row } {
  for (const structure of structures) {
    const named = rows.filter(({ name }) => name === structure.name);
    let best: { row: Row; offset: number; same: number } | undefined;
    for (const row of [...named, ...rows]) {
      const match = overlay(structure.bases, row.bases);
      if (match && match.same > (best?.same ?? 0)) best = { row, ...match };
      if (best?.same === structure.bases.length) break;
    }
    if (!best) continue;
    const { row, offset } = best;
    const own = row.columns.map((_, base) => {
      const partner = structure.pairs[base + offset] ?? -1;
      return partner >= 0 && partner - offset < row.bases.length ? Math.max(-1, partner - offset) : -1;
    });
    return { pairs: pairsInColumns(row.columns, own, width), row };
  }
  throw new InputError(
    `no row of the alignment has the sequence of '${structures[0].name}'`,
    'give the structure of one of its rows, or borrow from the file',
  );
}

/** Where the shorter sequence lies within the longer: a row's base `n` is the structure's `n + offset`. */
function overlay(structure: Uint8Array, row: Uint8Array): { offset: number; same: number } | undefined {
  const [short, long] = row.length <= structure.length ? [row, structure] : [structure, row];
  if (short.length < Math.min(LEAST_SHARED, long.length)) return undefined;
  const allowed = MOST_DIFFERENT * short.length;
  for (let start = 0; start + short.length <= long.length; start++) {
    let different = 0;
    for (let at = 0; at < short.length && different <= allowed; at++) {
      if (MASK_OF[short[at]] !== MASK_OF[long[start + at]]) different++;
    }
    if (different <= allowed)
      return { offset: short === row ? start : -start, same: short.length - different };
  }
  return undefined;
}
