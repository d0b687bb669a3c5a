// An edge. SOURCE and TARGET are addresses of nodes.

export const SOURCE = 0;
export const TARGET = 1;
/** Two words: the relatives that take it. */
export const ROWS = 2;
/** The weighted share of the relatives that take it, and the share of the background profile's rows. */
export const SHARE = 4;
export const BACKGROUND = 5;
export const PROBABILITY = 6;
export const NEXT_IN = 7;
export const WORDS = 8;
