/**
 * The numbers of the search for a family. They were chosen on rows held out of Rfam seeds that are no part of
 * the benchmark. A stored index is made again when any of them changes.
 */
export const TUNING = {
  /** The share of a column's probability that is kept for bases that no row shows, however many rows there are. */
  unseenAlways: 0.05,
  /** The further share for a family of one row. It falls with the square root of their number. */
  unseenInOneRow: 0.3,
  /** The share of that which goes to transitions before all four bases divide the rest. */
  transitionShare: 0.2,
  /** The probability that the two bases of a consensus pair are as if unpaired. */
  unpairedShare: 0.3,
  /** The probability that a member has none of the consensus pairs. */
  unfoldedShare: 0.125,
  /** The probability of an insertion after a node, and of a deletion, before any row is seen. */
  gapOpen: 0.02,
  /** The probability that a gap goes on, before any row is seen. */
  gapExtend: 0.6,
  /** The number of rows that the belief about opening gaps is worth. */
  gapPriorRows: 2,

  /** The most of the sixteen bases around a shared k-mer that may differ from the family's likeliest. */
  flankDifferences: 10,
  /** Bits by which an ungapped match may fall below its best before it ends. */
  dropBits: 7,
  /** Bits from which an ungapped match is kept. */
  matchBits: 8,
  /** Families whose ungapped matches are chained, on each strand. */
  chained: 16,
  /** Chains that are aligned. */
  aligned: 6,
  /** The share of a better chain's bits that another over the same bases needs to be aligned. */
  chainShare: 0.4,
  /** Bits by which a chain may fall short of what the query needs, and still be aligned. */
  chainShortfall: 15,
  /** Nodes to either side of a chain in which the alignment may lie. */
  bandNodes: 24,
  /** Bases beyond a chain's ends that the alignment may take in. */
  reachBases: 150,
  /** What a path gains at each end that the query and the family share, as a share of the bits of a free start. */
  endShare: 0.5,
  /** Bits of that which are lost for each base or node that the path stops short. */
  skipBits: 0.7,

  /** Bits needed beyond those that picking the best start in the whole library gives any sequence. */
  spareBits: 4,
  /** The share of a typical member's bits under which a long match is distant. */
  distantFit: 0.7,
  /** That share is lower by this, over the square root of the match's length, since short members scatter more. */
  fitScatter: 4,
};
