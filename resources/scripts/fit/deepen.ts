import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import { type Row, baseAt } from '../../../core/model/row.ts';
import { UNPAIRED } from '../../../core/model/structure.ts';
import { type Random, shuffled } from './random.ts';

/** Rows that are added, at the least and the most. */
const ADDED = { least: 15, most: 100 };
/** The greatest share of a made-up row's columns that come from other rows. */
const MOST_BORROWED = 0.5;

/**
 * The rows, and variants of a few of them. Nearly all of Rfam's deep seeds are in the benchmark, so this is
 * how the networks get to see a reference in which one group outnumbers the query's own relatives.
 */
export function deepened(alignment: Alignment, random: Random): Row[] {
  const { rows } = alignment;
  const structure = consensusStructure(alignment);
  const anyOf = (some: readonly Row[]): Row => some[Math.floor(random() * some.length)];
  const common = shuffled(rows, random).slice(0, 1 + Math.floor((random() * rows.length) / 2));
  const variantOf = (row: Row, index: number): Row => {
    const bases = row.bases.slice();
    const borrowed = MOST_BORROWED * random();
    for (const column of row.columns) {
      const partner = structure?.[column] ?? UNPAIRED;
      if (partner > column || random() >= borrowed) continue;
      // A pair is borrowed whole.
      const [donor, columns] = [anyOf(rows), partner === UNPAIRED ? [column] : [column, partner]];
      if (columns.some((each) => baseAt(row.columns, each) < 0 || baseAt(donor.columns, each) < 0)) continue;
      for (const each of columns) bases[baseAt(row.columns, each)] = donor.bases[baseAt(donor.columns, each)];
    }
    return { ...row, name: `${row.name}.${index}`, bases };
  };
  const added = ADDED.least + Math.floor(random() * (ADDED.most - ADDED.least));
  return [...rows, ...Array.from({ length: added }, (_, index) => variantOf(anyOf(common), index))];
}
