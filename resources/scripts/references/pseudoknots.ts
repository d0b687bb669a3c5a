import { type Alignment, CONSENSUS_STRUCTURE } from '../../../core/model/alignment.ts';
import type { Row } from '../../../core/model/row.ts';
import { UNPAIRED, noPairs } from '../../../core/model/structure.ts';
import { carriedPairs, ownPairs, withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { required } from './bundle.ts';

/** The crossing pairs of the CRW Site's 16S model, in Escherichia coli's numbering: outermost pair, and length. */
const KNOTS = [
  { five: 17, three: 918, pairs: 3 },
  { five: 505, three: 526, pairs: 3 },
  { five: 570, three: 866, pairs: 2 },
  { five: 438, three: 496, pairs: 1 },
];
/** Crosses 438:496, so the seed has one or the other in each row. */
const CROSSED = { five: 440, three: 497 };

/** Puts back what a covariance model's seed had to leave out: in the consensus, and in each row that has both bases free. */
export function withPseudoknots(alignment: Alignment, coli: Row): Alignment {
  const track = required(
    alignment.tracks.find(({ key }) => key === CONSENSUS_STRUCTURE),
    'a consensus structure',
  );
  const line = [...track.symbols];
  const knots = noPairs(alignment.width);
  KNOTS.forEach(({ five, three, pairs }, knot) => {
    for (let pair = 0; pair < pairs; pair++) {
      const [left, right] = [coli.columns[five - 1 + pair], coli.columns[three - 1 - pair]];
      [knots[left], knots[right]] = [right, left];
      [line[left], line[right]] = ['ABCD'[knot], 'abcd'[knot]];
    }
  });
  const [five, three] = [coli.columns[CROSSED.five - 1], coli.columns[CROSSED.three - 1]];
  [knots[five], knots[three]] = [three, five];
  const rows = alignment.rows.map((row) => {
    const own = required(ownPairs(row), `the structure of ${row.name}`);
    const added = carriedPairs(row.columns, knots);
    return withOwnPairs(
      row,
      own.map((partner, base) =>
        partner === UNPAIRED && own[added[base]] === UNPAIRED ? added[base] : partner,
      ),
    );
  });
  return { ...alignment, rows, tracks: [{ key: track.key, symbols: line.join('') }] };
}
