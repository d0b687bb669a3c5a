import { COMPLEMENT_OF_MASK, MASK_OF, lettersOf, masksOf } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';

/** Finds a motif in rows' bases, so gaps do not count. What it found is kept for as long as the bases are. */
export class Motif {
  readonly length: number;
  /** For each strand, the bases that each place of the motif rules out. */
  private readonly strands: Uint8Array[];
  private readonly mismatches: number;
  private readonly found = new WeakMap<Uint8Array, Int32Array>();

  /** `text` is IUPAC in either case, with T for U; gaps and spaces in it are ignored. */
  constructor(text: string, mismatches: number, bothStrands: boolean) {
    const letters = text.replace(/[\s.~_-]/g, '');
    const stranger = [...letters].find((letter) => !MASK_OF[letter.charCodeAt(0)]);
    if (stranger) throw new InputError(`'${stranger}' is not a base`, 'use IUPAC letters');
    if (letters.length <= mismatches)
      throw new InputError('the motif is too short', 'give more letters than mismatches');
    const masks = masksOf(lettersOf(letters));
    const reverse = masks.map((mask) => COMPLEMENT_OF_MASK[mask]).reverse();
    this.length = masks.length;
    this.strands = (bothStrands ? [masks, reverse] : [masks]).map((strand) => strand.map((mask) => ~mask));
    this.mismatches = mismatches;
  }

  /** Where the matches start, ascending. An ambiguous base matches only if all that it may be do. */
  startsIn(bases: Uint8Array): Int32Array {
    const starts = this.found.get(bases) ?? this.search(bases);
    this.found.set(bases, starts);
    return starts;
  }

  private search(bases: Uint8Array): Int32Array {
    const { length, strands, mismatches } = this;
    const starts: number[] = [];
    for (let start = 0; start + length <= bases.length; start++) {
      for (const ruledOut of strands) {
        let left = mismatches;
        for (let at = 0; at < length && left >= 0; at++)
          if (MASK_OF[bases[start + at]] & ruledOut[at]) left--;
        if (left < 0) continue;
        starts.push(start);
        break;
      }
    }
    return Int32Array.from(starts);
  }
}
