// The background's steps, from which a window's graph is built.

/** How many sites there are, and the share of rows from which a site that no relative uses gets a node. */
export const SITES = 0;
export const RARE_SITE = 1;
/** Addresses of the arrays of `Steps`, and of the profile's `occupancy` and `stepShares`. */
export const STARTS = 2;
export const TARGETS = 3;
export const OCCUPANCY = 4;
export const SHARES = 5;
/** The address of a scratch word for each site. */
export const NODE_OF_SITE = 6;
export const WORDS = 7;
