import fc from 'fast-check';
import { type Alignment, makeAlignment } from '../../core/model/alignment.ts';
import { parseRow } from '../../core/model/row.ts';
import { type PairTable, noPairs } from '../../core/model/structure.ts';

/** Rows named r1, r2 and so on, under a consensus structure. */
export function alignmentOf(texts: string[], structure?: string): Alignment {
  const rows = texts.map((text, index) => parseRow(`r${index + 1}`, text));
  const tracks = structure === undefined ? [] : [{ key: 'SS_cons', symbols: structure }];
  return { ...makeAlignment(rows, (structure ?? texts[0]).length), tracks };
}

/** Helices thrown at random on a chain, so that many cross; some are lone pairs, and some close no loop. */
export function arbitraryPairs(maxLength: number): fc.Arbitrary<PairTable> {
  const helix = fc.tuple(fc.nat(maxLength), fc.nat(maxLength), fc.integer({ min: 1, max: 7 }));
  const helices = fc.array(helix, { maxLength: Math.ceil(maxLength / 6), size: 'max' });
  return fc.tuple(fc.integer({ min: 1, max: maxLength }), helices).map(([length, thrown]) => {
    const pairs = noPairs(length);
    for (const [start, span, size] of thrown) {
      const first = start % length;
      let [five, three] = [first, first + (span % (length - first))];
      for (; five < first + size && five < three && pairs[five] < 0 && pairs[three] < 0; five++, three--) {
        [pairs[five], pairs[three]] = [three, five];
      }
    }
    return pairs;
  });
}

/** A tree of helices and loops of every size, as folded RNA is. */
export function arbitraryFold(depth: number): fc.Arbitrary<string> {
  const dots = fc
    .oneof({ arbitrary: fc.nat(5), weight: 8 }, { arbitrary: fc.nat(40), weight: 1 })
    .map((count) => '.'.repeat(count));
  if (depth === 0) return dots;
  const branch = fc
    .tuple(fc.noBias(fc.integer({ min: 1, max: 8 })), arbitraryFold(depth - 1), dots)
    .map(([pairs, inside, after]) => '('.repeat(pairs) + inside + ')'.repeat(pairs) + after);
  return fc
    .tuple(dots, fc.array(branch, { maxLength: 3 }))
    .map(([before, branches]) => before + branches.join(''));
}

export const CLOVERLEAF = '(((((((..((((........)))).(((((.......))))).....(((((.......))))))))))))....';
