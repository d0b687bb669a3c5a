// What the kernel for a gene's path shares with its caller.

/** Bits for opening a short gap, and for each base or filled site in it. */
export const SHORT_OPEN = -6;
export const SHORT_EXTEND = -1;
/** The same for a long one, such as an intron or the unread part between two reads. */
export const LONG_OPEN = -18;
export const LONG_EXTEND = -0.005;

/** What gave a cell its best score, in the bits of `SOURCE`. Bit `gap` of a step says that this kind of gap was extended. */
export const MATCH = 0;
export const START = 1;
export const SKIP = 2;
export const DELETION = 3;
export const LONG_DELETION = 4;
export const INSERTION = 5;
export const LONG_INSERTION = 6;
export const SOURCE = 7;
