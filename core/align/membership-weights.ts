// Written by `npm run fit`, from the seed alignments of Rfam (CC0). Do not edit it.

export const MEMBERSHIP = {
  constant: -2.795,
  spareBits: 0.413,
  confidence: 2.665,
  pairing: 0.979,
  extent: 1.359,
  length: -0.398,
  rows: -0.606,
};
