import { INDEX_OF_MASK } from '../model/bases.ts';
import { countBits } from '../model/bits.ts';
import { type PackedRows, peekColumns, peekMasks } from '../model/packed-rows.ts';
import type { Sites } from './sites.ts';

export type Distance = (one: number, other: number) => number;

/** The share of differing sites past which the correction says little, and soon has no value. */
const MOST_DIFFERENT = 0.7;

/** Substitutions a site, from the share of sites that differ (Jukes and Cantor, 1969). */
export function jukesCantor(different: number): number {
  return -0.75 * Math.log1p((-4 / 3) * Math.min(different, MOST_DIFFERENT));
}

/** Distances over the columns where both rows have an unambiguous base, 32 columns at a time. */
export function rowDistances(rows: PackedRows, { count, siteOf }: Sites): Distance {
  // Three words for each 32 sites: whether there is a base, and its two bits.
  const stride = 3 * Math.ceil(count / 32);
  const words = new Int32Array(rows.count * stride);
  for (let row = 0; row < rows.count; row++) {
    const masks = peekMasks(rows, row);
    const columns = peekColumns(rows, row);
    for (let entry = 0; entry < masks.length; entry++) {
      const base = INDEX_OF_MASK[masks[entry]];
      if (base < 0) continue;
      const site = siteOf[columns[entry]];
      const at = row * stride + 3 * (site >> 5);
      words[at] |= 1 << (site & 31);
      words[at + 1] |= (base & 1) << (site & 31);
      words[at + 2] |= (base >> 1) << (site & 31);
    }
  }
  return (one, other) => {
    let shared = 0;
    let different = 0;
    for (let a = one * stride, b = other * stride, end = a + stride; a < end; a += 3, b += 3) {
      const both = words[a] & words[b];
      shared += countBits(both);
      different += countBits(both & ((words[a + 1] ^ words[b + 1]) | (words[a + 2] ^ words[b + 2])));
    }
    return jukesCantor(shared > 0 ? different / shared : 1);
  };
}
