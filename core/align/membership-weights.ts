// Written by `npm run fit`, from the seed alignments of Rfam (CC0). Do not edit it.

export const MEMBERSHIP = {
  constant: -0.213,
  spareBits: 0.361,
  confidence: 1.424,
  pairing: 0.776,
  extent: 0.501,
  length: -0.676,
  rows: -0.533,
};
