// What comparing a dense row with the query counts.

export const MISMATCHES = 0;
export const UNKNOWN = 1;
export const BASES = 2;
export const SHARED = 3;
export const WORDS = 4;
