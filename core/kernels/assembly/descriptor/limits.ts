// What the descriptor kernel shares with its caller.

/** Bytes of the records in records.ts. */
export const RECORD_BYTES = 40;

/** Stands for the weight of a length that an element does not list. */
export const UNLISTED = -1;
/** Lengths of one element that an extension tries, at most. */
export const MOST_LENGTHS = 400;
/** Bases past the longest listed length that an extension tries. */
export const EXCEPTIONAL_REACH = 16;
/** Positions that a boundary has room for: what five extensions can leave. */
export const MOST_POSITIONS = 65;
/** No step that trails the best from its position by more bits than this is of use to a model. */
export const STEP_MARGIN = 10;

/** Bits for ending a model after its last element, with bases left over, and for ending it before. */
const FLANK_BITS: number = -6;
const EARLY_BITS: number = -20;
/** Bits for each doubling of the bases left over, up to so many bases. */
const DOUBLING_BITS: number = -2;
const MOST_BASES: number = 64;
const MOST_DOUBLINGS: number = 6;

/** What it costs to end a model, on either side, with these many elements and bases left over. */
export function stopBits(elements: number, bases: number): number {
  if (bases === 0) return 0;
  const doublings = bases < MOST_BASES ? Math.log2(bases) : MOST_DOUBLINGS;
  return (elements === 0 ? FLANK_BITS : EARLY_BITS) + DOUBLING_BITS * doublings;
}
