// What the kernel for a row of a banded alignment shares with its caller.

/** The score of a cell that no path reaches is this or lower. */
export const NONE = -1e30;

/** The tables, in their order in memory. Each has four bytes for node −1, for every node, and for a vector more. */
export const MATCHED = 0;
export const INSERTED = 1;
/** The best way on to the next node, and which kind of cell it leaves. */
export const ONWARD = 2;
export const ORIGINS = 3;
export const STEP_MATCH = 4;
export const INSERT_OPEN = 5;
export const INSERT_EXTEND = 6;
export const DELETE_OPEN = 7;
export const DELETE_EXTEND = 8;
/** Five tables: A, C, G, U and an ambiguity code. */
export const EMISSIONS = 9;
export const TABLES = 14;

/** A cell's byte: how M was reached, in the bits of `FROM`, and whether I and D were extended. */
export const FROM_START = 0;
export const FROM_RESUME = 1;
export const FROM_MATCH = 2;
export const FROM_INSERT = 3;
export const FROM_DELETE = 4;
export const FROM = 7;
export const INSERT_EXTENDED = 8;
export const DELETE_EXTENDED = 16;
