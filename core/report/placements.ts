import type { Aligned } from '../align/outcome.ts';
import { jplaceWriter } from '../formats/jplace.ts';
import type { Reference } from '../reference/reference.ts';
import { referenceTree } from '../reference/tree.ts';

export interface PlacementWriter {
  begin(): string;
  row(aligned: Aligned): string;
  end(): string;
}

/** Writes, as jplace, the edges that the parsimony method chose. */
export function placementWriter(reference: Reference): PlacementWriter {
  const { begin, placement, end } = jplaceWriter(referenceTree(reference).tree);
  return {
    begin,
    row({ row, measures }) {
      const [edge, , cost, pendantLength] = measures.details.map(Number);
      return placement({ name: row.name, edge, cost, pendantLength });
    },
    end,
  };
}
