import type { Span } from '../../core/model/span.ts';
import { UNPAIRED } from '../../core/model/structure.ts';
import { helixAt } from '../../core/structure/names.ts';
import { mode } from '../editing/mode.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { type ColumnPair, isVisited, missingPairHere } from './missing-pairs.ts';

/** The two columns that the curator is looking at: those that pairing would join, or else the cursor's pair. Reactive. */
export function pairInFocus(): ColumnPair | undefined {
  const { cursor, selection } = workspace;
  if (selection && joinsTwoColumns(selection)) return { five: selection.from, three: selection.to - 1 };
  const missing = missingPairHere();
  const partner = mode.pairFrom ?? analysis.consensus?.[cursor.column] ?? UNPAIRED;
  if (missing && mode.pairFrom === undefined && (partner === UNPAIRED || isVisited(missing))) return missing;
  if (partner === UNPAIRED || partner === cursor.column) return undefined;
  return { five: Math.min(partner, cursor.column), three: Math.max(partner, cursor.column) };
}

/** Whole rows, or a helix's strand, are selected for other reasons than to pair their ends. */
function joinsTwoColumns({ from, to }: Span): boolean {
  const helix = helixAt(analysis.helices, from);
  const isStrand = [helix?.five, helix?.three].some(
    (strand) => strand?.includes(from) && strand.includes(to - 1),
  );
  return to - from > 1 && to - from < workspace.shown.width && !isStrand;
}
