// The record that describes a chain to the kernel: the address of each array, in this order.

/** Those of `Chain`, in core/methods/combined/inside-outside.ts. */
export const FIRST_MOVE = 0;
export const FIRST_CHOICE = 1;
export const FIRST_FACTOR = 2;
export const CUT_SIZE = 3;
export const MATE = 4;
export const FROM = 5;
export const TO = 6;
export const CHOICE = 7;
export const WEIGHT = 8;
export const FACTORS = 9;
/** The posteriors of the moves, the choices and the factors. They start as 0. */
export const THROUGH = 10;
export const THROUGH_CHOICE = 11;
export const THROUGH_FACTOR = 12;
/** Scratch, three words a slice. */
export const MATRICES = 13;
export const WORDS = 14;
