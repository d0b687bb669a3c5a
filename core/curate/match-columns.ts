import { createAligner } from '../align/aligner.ts';
import type { Alignment } from '../model/alignment.ts';
import { masksOf, textOf } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';
import { prepareReference } from '../reference/reference.ts';
import { evenSample } from '../reference/sample.ts';

export const NO_COLUMN = -1;

/** Rows that are aligned to the other side, and rows of that side which they are aligned to. */
const MOST_ROWS = { aligned: 60, reference: 1000 };
/** Two alignments are of one RNA if this share of the rows that were tried can be aligned. */
const LEAST_ALIGNED = 0.5;

/** That rows have the same base in a column of the lender and one of the alignment. */
interface Link {
  readonly theirs: number;
  readonly ours: number;
  votes: number;
}

/**
 * For each column of `lender`, the column of `alignment` that holds the same base, or `NO_COLUMN`. The
 * rows of one are aligned to the other, and vote. `onDistant` hears if most of them are distant.
 */
export async function matchColumns(
  lender: Alignment,
  alignment: Alignment,
  direction: 'to-lender' | 'to-alignment',
  onDistant?: () => void,
): Promise<Int32Array> {
  const [source, target] = direction === 'to-lender' ? [alignment, lender] : [lender, alignment];
  const links = new Map<number, Link>();
  for (const [row, columns] of await alignRows(source, target, onDistant)) {
    columns.forEach((column, base) => {
      if (column < 0 || column === columns[base - 1]) return;
      const [theirs, ours] =
        direction === 'to-lender' ? [column, row.columns[base]] : [row.columns[base], column];
      const link = links.get(theirs * alignment.width + ours) ?? { theirs, ours, votes: 0 };
      link.votes++;
      links.set(theirs * alignment.width + ours, link);
    });
  }
  const columnOf = new Int32Array(lender.width).fill(NO_COLUMN);
  for (const { theirs, ours } of bestChain([...links.values()], alignment.width)) columnOf[theirs] = ours;
  return columnOf;
}

/** A sample of the rows of `source`, each with its columns in `target`. */
async function alignRows(
  source: Alignment,
  target: Alignment,
  onDistant?: () => void,
): Promise<[Row, Int32Array][]> {
  const withBases = ({ rows }: Alignment): Row[] => rows.filter(({ bases }) => bases.length > 0);
  const tried = evenSample(withBases(source), MOST_ROWS.aligned);
  const letters = ({ bases }: Row): string => textOf(masksOf(bases));
  // A row that is on both sides needs no aligning, so it stays in the sample.
  const twins = withBases(target).filter((row) =>
    tried.some((other) => other.bases.length === row.bases.length && letters(other) === letters(row)),
  );
  const rows = [...new Set([...twins, ...evenSample(withBases(target), MOST_ROWS.reference)])];
  const aligner = await createAligner(prepareReference({ ...target, rows }), { insertions: 'widen' });
  let distant = 0;
  const aligned = tried.flatMap((row): [Row, Int32Array][] => {
    const twin = twins.find((other) => letters(other) === letters(row));
    if (twin) return [[row, twin.columns]];
    const outcome = aligner.align({ name: row.name, description: '', bases: row.bases });
    const isWhole =
      outcome.status === 'aligned' &&
      outcome.measures.orientation === 'forward' &&
      outcome.row.bases.length === row.bases.length;
    if (isWhole && outcome.measures.warnings.includes('distant')) distant++;
    return isWhole ? [[row, outcome.row.columns]] : [];
  });
  if (aligned.length === 0 || aligned.length < LEAST_ALIGNED * tried.length)
    throw new InputError(
      'it cannot be aligned with the rows',
      'give one of the same RNA, on the same strand',
    );
  if (2 * distant > aligned.length) onDistant?.();
  return aligned;
}

/** The links with the most votes in all that keep the order of the columns on both sides. */
function bestChain(links: Link[], width: number): Link[] {
  links.sort((a, b) => a.theirs - b.theirs || b.ours - a.ours);
  const totals = new Float64Array(links.length);
  const previous = new Int32Array(links.length);
  const totalOf = (link: number): number => (link < 0 ? 0 : totals[link]);
  // A Fenwick tree: the last link of the best chain that ends within each range of our columns.
  const tree = new Int32Array(width + 1).fill(-1);
  const bestBefore = (column: number): number => {
    let best = -1;
    for (let node = column; node > 0; node -= node & -node)
      if (totalOf(tree[node]) > totalOf(best)) best = tree[node];
    return best;
  };
  links.forEach(({ ours, votes }, link) => {
    previous[link] = bestBefore(ours);
    totals[link] = totalOf(previous[link]) + votes;
    for (let node = ours + 1; node <= width; node += node & -node)
      if (totals[link] > totalOf(tree[node])) tree[node] = link;
  });
  const chain: Link[] = [];
  for (let link = bestBefore(width); link >= 0; link = previous[link]) chain.push(links[link]);
  return chain;
}
