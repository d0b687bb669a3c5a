import { lettersOf, masksOf } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import type { Row } from '../model/row.ts';
import { mismatchesAt } from './motif.ts';
import { orientMasks } from './orientation.ts';

/** A shorter primer, less its allowed mismatches, is found all over by chance. */
const FEWEST_MATCHES = 10;

/** The columns that a primer covers, `from` up to `to`, in most of the rows that hold it. */
export interface PrimerSite {
  readonly from: number;
  readonly to: number;
  /** How many rows hold it, anywhere. */
  readonly rows: number;
}

/** A primer is written 5′ to 3′ as it is ordered, so a reverse one is sought as its reverse complement. */
export function findPrimer(
  rows: readonly Row[],
  primer: string,
  side: 'forward' | 'reverse',
  mismatches: number,
): PrimerSite {
  const masks = masksOf(lettersOf(primer.replace(/^5['′]-?|-?3['′]$|\s/g, '')));
  const subject = `the ${side} primer ${primer}`;
  if (masks.includes(0)) throw new InputError(`${subject} is not a sequence`, 'write it in IUPAC letters');
  if (masks.length - mismatches < FEWEST_MATCHES) {
    const remedy = `give ${FEWEST_MATCHES} bases more than the mismatches allowed`;
    throw new InputError(`${subject} is too short to find`, remedy);
  }
  const strands = [masks, orientMasks(masks, 'reverse-complement')];
  const [sought, opposite] = side === 'forward' ? strands : strands.reverse();
  const [site, turned] = [locate(rows, sought, mismatches), locate(rows, opposite, mismatches)];
  if (turned.rows > site.rows)
    throw new InputError(
      `${subject} fits the other strand`,
      'swap the primers, or give its reverse complement',
    );
  if (site.rows === 0) throw new InputError(`no row holds ${subject}`, 'check it, or allow more mismatches');
  return site;
}

function locate(rows: readonly Row[], primer: Uint8Array, mismatches: number): PrimerSite {
  const spans = rows.flatMap(({ bases, columns }) => {
    const start = bestMatch(bases, primer, mismatches);
    return start < 0 ? [] : [[columns[start], columns[start + primer.length - 1] + 1]];
  });
  const [from, to] = [0, 1].map(
    (end) => Int32Array.from(spans, (span) => span[end]).sort()[spans.length >> 1],
  );
  return { from, to, rows: spans.length };
}

/** The first start with the fewest mismatches, or −1. */
function bestMatch(bases: Uint8Array, primer: Uint8Array, mismatches: number): number {
  let [best, allowed] = [-1, mismatches];
  for (let start = 0; start + primer.length <= bases.length && allowed >= 0; start++) {
    const missed = mismatchesAt(bases, start, primer, allowed);
    if (missed <= allowed) [best, allowed] = [start, missed - 1];
  }
  return best;
}
