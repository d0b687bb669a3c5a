import { type Alignment, consensusStructure } from '../../core/model/alignment.ts';
import { baseAt } from '../../core/model/row.ts';
import { UNPAIRED } from '../../core/model/structure.ts';
import { type Strands, helicesOf } from '../../core/structure/helices.ts';
import { consensusHelices, helixAt } from '../../core/structure/names.ts';
import { type PairStatus, baseStatus, ownPairs, pairStatus } from '../../core/structure/row-pairs.ts';
import type { Cell } from '../state/workspace.svelte.ts';

/** What a cell pairs with. All positions are columns. */
export interface Pairing {
  readonly partner: number;
  readonly status: PairStatus;
  readonly strands: Strands;
  /** The helix's label in the consensus; none for a helix that only the row has. */
  readonly helix: string | undefined;
}

/** By the row's own structure where it has one, and else by the consensus. */
export function pairingAt(alignment: Alignment, { row: index, column }: Cell): Pairing | undefined {
  const row = alignment.rows.at(index);
  if (!row) return undefined;
  const consensus = consensusStructure(alignment);
  const own = ownPairs(row);
  const base = baseAt(row.columns, column);
  const helices = consensusHelices(alignment);

  if (own && base >= 0 && own[base] !== UNPAIRED) {
    const { list, indexAt } = helicesOf(own);
    const { five, three } = list[indexAt[base]];
    const strands = { five: five.map((at) => row.columns[at]), three: three.map((at) => row.columns[at]) };
    const shared = strands.five.filter((at, pair) => consensus?.[at] === strands.three[pair]);
    const helix =
      shared.length > 0 ? (helixAt(helices, column) ?? helixAt(helices, shared[0]))?.label : undefined;
    return { partner: row.columns[own[base]], status: baseStatus(row, own, base), strands, helix };
  }
  if (!consensus || !helices || (consensus[column] ?? UNPAIRED) === UNPAIRED) return undefined;
  const status = pairStatus(row, consensus, column);
  if (own && base >= 0 && baseAt(row.columns, consensus[column]) >= 0) return undefined;
  const strands = helices.list[helices.indexAt[column]];
  return { partner: consensus[column], status, strands, helix: strands.label };
}

/** The first and last column of the 5′ strand, and of the 3′ strand. */
export function strandSpans({ five, three }: Strands): [number, number][] {
  return [
    [five[0], five[five.length - 1]],
    [three[three.length - 1], three[0]],
  ];
}
