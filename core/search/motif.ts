import { MASK_OF, fitsCode, lettersOf, masksOf } from '../model/bases.ts';
import { InputError } from '../model/input-error.ts';
import { orientMasks } from './orientation.ts';

/** How many of the letters from `start` on do not fit a motif's masks. Counting stops once it passes `most`. */
export function mismatchesAt(letters: Uint8Array, start: number, motif: Uint8Array, most: number): number {
  let mismatches = 0;
  for (let at = 0; at < motif.length && mismatches <= most; at++)
    if (!fitsCode(MASK_OF[letters[start + at]], motif[at])) mismatches++;
  return mismatches;
}

/** Finds a motif in rows' bases, so gaps do not count. What it found is kept for as long as the bases are. */
export class Motif {
  readonly length: number;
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
    this.length = masks.length;
    this.strands = bothStrands ? [masks, orientMasks(masks, 'reverse-complement')] : [masks];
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
      if (strands.some((motif) => mismatchesAt(bases, start, motif, mismatches) <= mismatches))
        starts.push(start);
    }
    return Int32Array.from(starts);
  }
}
