// What the profile kernel shares with its caller: how one side of a fit is held.

/** Its outermost base lies in its outermost node. */
export const PINNED = 0;
/** It lies where rows enter or leave the block, and the bases beyond are free. */
export const BLOCK_EDGE = 1;
/** It is the sequence's end, which may stop short of the profile's or hang over it. */
export const SEQUENCE_END = 2;
