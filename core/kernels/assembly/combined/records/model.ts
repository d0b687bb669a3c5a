// What gives a window's graph its probabilities.

/** How many sites there are, and the address of their columns. */
export const SITES = 0;
export const COLUMNS = 1;
/** The profile: the addresses of its `occupancy` and `frequencies`, and its `rows` as a float. */
export const OCCUPANCY = 2;
export const FREQUENCIES = 3;
export const ROWS = 4;
/** The background's weight in the bases, for this query's distance. */
export const BACKGROUND_BASES = 5;
/** The rest are the floats of methods/combined/tuning.ts that have these names. */
export const MISMATCH = 6;
export const REACH = 7;
export const GAP_SHARE = 8;
export const UNKNOWN = 9;
export const BACKGROUND_EDGES = 10;
export const PRIOR_ROWS = 11;
export const SUBSTITUTION = 12;
export const OPEN = 13;
export const OPEN_INDEL_PRONE = 14;
export const MOST_OPEN = 15;
export const EXTEND = 16;
export const OPEN_NO_COLUMN = 17;
export const EXTEND_NO_COLUMN = 18;
export const LEAVE = 19;
export const LEAVE_INDEL_PRONE = 20;
export const LEAVE_RARE = 21;
export const MOST_LEAVE = 22;
export const PASS = 23;
export const LAND_RARE = 24;
export const FORCED = 25;
export const WORDS = 26;
