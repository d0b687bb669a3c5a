// The memory layout that the combined method's kernels share with their callers. It compiles both
// as AssemblyScript and as TypeScript. Offsets are in 32-bit words.

/** A dense row has one byte a column: a gap, 1 to 4 for A, C, G and U, or one of the last two. */
export const GAP = 0;
export const AMBIGUOUS = 5;
export const NO_DATA = 6;

/** Reference rows that a window's graph is built from: one bit each in a pair of words. */
export const FAMILY = 64;

/** What comparing a dense row with the query counts. */
export const COUNT_MISMATCHES = 0;
export const COUNT_UNKNOWN = 1;
export const COUNT_BASES = 2;
export const COUNT_SHARED = 3;
export const COUNT_WORDS = 4;

/** A node: one column of a window, or the window's start or end. */
export const NODE_COLUMN = 0;
/** It holds cells from LOW up to HIGH, both multiples of four; cell j is word ORIGIN + j of a matrix. */
export const NODE_LOW = 1;
export const NODE_HIGH = 2;
export const NODE_ORIGIN = 3;
/** The address of its first outgoing edge; they end where the next node's begin. */
export const NODE_FIRST_OUT = 4;
/** The address of an incoming edge, or 0; the rest are linked through EDGE_NEXT_IN. */
export const NODE_FIRST_IN = 5;
/** Its cells are stored divided by 2^SCALE, and the largest is about 2^TOP. */
export const NODE_SCALE = 6;
export const NODE_TOP = 7;
/** Probabilities of opening and extending an insertion after it. */
export const NODE_OPEN = 8;
export const NODE_EXTEND = 9;
/** Probabilities that a step which no edge shows starts here, passes over it, or ends here. */
export const NODE_LEAVE = 10;
export const NODE_PASS = 11;
export const NODE_LAND = 12;
/** How much of a row's nearby cost carries past it, as a 15-bit fraction. */
export const NODE_DECAY = 13;
/** The weighted share of the family that has a base here, and the family's effective size. */
export const NODE_PRESENT = 14;
export const NODE_EFFECTIVE = 15;
/** Four words each, for A, C, G and U: the odds of the base, and its weighted share of the family. */
export const NODE_ODDS = 16;
export const NODE_SHARES = 20;
/** One byte for each state of a dense row: what that state costs a row's weight. */
export const NODE_COSTS = 24;
/** Two words each: the rows with a base here, and those with data here. */
export const NODE_ROWS = 26;
export const NODE_COVERED = 28;
/** The cells, from LIVE_LOW up to LIVE_HIGH, that the last posterior left open. */
export const NODE_LIVE_LOW = 30;
export const NODE_LIVE_HIGH = 31;
/** Each family row's state, a byte each. */
export const NODE_STATES = 32;
export const NODE_WORDS = 48;

/** An edge. SOURCE and TARGET are addresses of nodes. */
export const EDGE_SOURCE = 0;
export const EDGE_TARGET = 1;
/** Two words: the family rows that take it. */
export const EDGE_ROWS = 2;
/** The weighted share of the family that takes it, and the share of the wider profile's rows. */
export const EDGE_SHARE = 4;
export const EDGE_BACKGROUND = 5;
export const EDGE_PROBABILITY = 6;
export const EDGE_NEXT_IN = 7;
export const EDGE_WORDS = 8;

/** A cell that the posterior left open: its node's address, the bases used, and its probability. */
export const CELL_NODE = 0;
export const CELL_USED = 1;
export const CELL_POSTERIOR = 2;
export const CELL_WORDS = 3;

/** A row's cost is in this fraction of a halving of its weight. */
export const COST_UNIT = 128;

/** The surroundings of a query base: the 16 bases on either side, two bits each, the nearest lowest. */
export const AROUND_LEFT = 0;
export const AROUND_RIGHT = 1;
/** The low bit of each of those that is known. */
export const AROUND_LEFT_KNOWN = 2;
export const AROUND_RIGHT_KNOWN = 3;
export const AROUND_STATE = 4;
export const AROUND_WORDS = 5;
