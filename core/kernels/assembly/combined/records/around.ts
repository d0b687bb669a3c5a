// The surroundings of a query base: the 16 bases on either side, two bits each, the nearest lowest.

export const LEFT = 0;
export const RIGHT = 1;
/** The low bit of each of those that is known. */
export const LEFT_KNOWN = 2;
export const RIGHT_KNOWN = 3;
export const STATE = 4;
export const WORDS = 5;
