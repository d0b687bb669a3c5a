// A cell that the posterior left open: its node's address, the bases used, and its probability.

export const NODE = 0;
export const USED = 1;
export const POSTERIOR = 2;
export const WORDS = 3;
