import { rowColumns, rowMasks } from '../model/packed-rows.ts';
import type { Reference } from '../reference/reference.ts';
import { Guide } from '../search/guide.ts';
import { NeighbourSearch } from '../search/neighbours.ts';

/** Nearest rows that are asked. */
const RELATIVES = 10;
/** Entries of the k-mer index read to find them, which keeps a large reference from taking quadratic time. */
const SEARCH_BUDGET = 100_000;
/** A base is disputed when at least this many relatives put it elsewhere, and this many times more than put it here. */
const DISSENT = { fewest: 2, times: 3 };

/** Gives, for a row of the reference, the bases that its relatives place otherwise where they have the very same stretch. */
export function disputeFinder({ rows, frame, index }: Reference): (row: number) => number[] {
  const search = new NeighbourSearch(index);
  const guide = new Guide(rows, frame.width);
  return (row) => {
    const [masks, columns] = [rowMasks(rows, row), rowColumns(rows, row)];
    const [here, elsewhere] = [new Uint8Array(masks.length), new Uint8Array(masks.length)];
    for (const relative of search.nearest(masks, RELATIVES + 1, SEARCH_BUDGET)) {
      if (relative.row === row) continue;
      const proposed = guide.propose(masks, [relative.row]);
      for (let base = 0; base < masks.length; base++)
        if (proposed[base] >= 0) (proposed[base] === columns[base] ? here : elsewhere)[base]++;
    }
    return Array.from(masks.keys()).filter(
      (base) => elsewhere[base] >= Math.max(DISSENT.fewest, DISSENT.times * here[base]),
    );
  };
}
