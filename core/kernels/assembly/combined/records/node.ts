// A node: one site of a window, or the window's start or end.

export const SITE = 0;
/** It holds cells from LOW up to HIGH, both multiples of four; cell j is word ORIGIN + j of a matrix. */
export const LOW = 1;
export const HIGH = 2;
export const ORIGIN = 3;
/** The address of its first outgoing edge; they end where the next node's begin. */
export const FIRST_OUT = 4;
/** The address of an incoming edge, or 0; the rest are linked through EDGE.NEXT_IN. */
export const FIRST_IN = 5;
/** Its cells are stored divided by 2^SCALE, and the largest is about 2^TOP. */
export const SCALE = 6;
export const TOP = 7;
/** Probabilities of opening and extending an insertion after it. */
export const OPEN = 8;
export const EXTEND = 9;
/** Probabilities that a step which no edge shows starts here, passes over it, or ends here. */
export const LEAVE = 10;
export const PASS = 11;
export const LAND = 12;
/** How much of a row's nearby cost carries past it, as a 15-bit fraction. */
export const DECAY = 13;
/** The weighted share of the relatives that have a base here, and the relatives' effective size. */
export const PRESENT = 14;
export const EFFECTIVE = 15;
/** Four words each, for A, C, G and U: the odds of the base, and its weighted share of the relatives. */
export const ODDS = 16;
export const SHARES = 20;
/** One byte for each state of a dense row: what that state costs a row's weight. */
export const COSTS = 24;
/** Two words each: the rows with a base here, and those with data here. */
export const ROWS = 26;
export const COVERED = 28;
/** The cells, from LIVE_LOW up to LIVE_HIGH, that the last posterior left open. */
export const LIVE_LOW = 30;
export const LIVE_HIGH = 31;
/** Each relative's state, a byte each. */
export const STATES = 32;
export const WORDS = 48;
export const BYTES = 4 * WORDS;
