// The memory layout that the combined method's kernels share with their callers. It compiles both as
// AssemblyScript and as TypeScript. records/ has the offsets of each record's fields, in 32-bit words.

/** A dense row has one byte a site: a gap, 1 to 4 for A, C, G and U, or one of the last two. */
export const GAP = 0;
export const AMBIGUOUS = 5;
export const NO_DATA = 6;

/** Reference rows that a window's graph is built from: one bit each in a pair of words. */
export const RELATIVES = 64;
/** The nearest rows that they are chosen from. */
export const MOST_CANDIDATES = 128;

/** Flags: the window holds the query's first base, and its last. */
export const FREE_START = 1;
export const FREE_END = 2;

/** A row's cost is in this fraction of a halving of its weight. */
export const COST_UNIT = 128;
