/**
 * The numbers of the stages before the networks. They were fitted together by cross-validation
 * within the reference alignments of nine families, from tRNA to 23S. The networks are fitted on top
 * of them, so run `npm run fit` after a change. A relative's weight is 2 to the power of minus its
 * cost, so costs are in halvings. A share is from 0 to 1.
 */
export const TUNING = {
  // Anchoring
  /** Bases from which a query is anchored; a shorter one is a single window. */
  anchorFrom: 150,
  /** The nearest rows that make the consensus to anchor on. */
  summaryRows: 32,
  /** How many of those rows make a base common. */
  commonRows: 3,
  /** How many of them must differ in their gaps to make a site indel-prone. */
  indelRows: 2,
  /** Bases left free on either side of an indel-prone site. */
  indelPad: 4,
  /** Bits lost for a base that is not common. */
  missBits: 4,
  /** Bits by which a match may fall below its best before it ends. */
  dropBits: 12,
  /** Bits that a match needs to count. */
  segmentBits: 26,
  /** Bits' worth of bases left off each end of a match. */
  trimBits: 14,
  /** The probability from which the first pass anchors a base. */
  anchorAbove: 0.9995,
  /** Bases that it leaves free beside a doubtful one. */
  anchorPad: 2,

  // Pruning
  /** The probability from which a cell stays in the next pass's band. */
  inBand: 1e-6,
  /** The probability from which a cell enters the lattice. */
  inLattice: 0.0004,
  /** The probability from which a link between two cells stays there. */
  leastLink: 3e-5,

  // The relatives' weights
  /** Halvings for each factor of e fewer k-mers than the best row shares, before the query is placed. */
  kmerDistance: 2.3,
  /** Halvings for differing at every base, once it is placed. */
  overall: 8,
  /** Halvings for a mismatch nearby. */
  mismatch: 0.45,
  /** Bases over which that cost fades. */
  reach: 12,
  /** What a gap nearby counts, in mismatches. */
  gapShare: 0.48,
  /** What a gap counts in the overall distance, in mismatches. */
  overallGap: 1,
  /** What a base that the row does not know counts, in mismatches. */
  unknown: 0.4,
  /** What a mismatch just outside the window counts, in mismatches. */
  context: 0.6,
  /** Halvings per square root of the bases more or fewer that a row has in the window, in the first pass. */
  firstLength: 0.5,
  /** The same in the second pass. */
  laterLength: 0.1,

  // Emissions and the background profile
  /** The background's weight in the bases, where the relatives' is 1. */
  backgroundBases: 0.6,
  /** What is added to that weight per difference per base between the query and its nearest row. */
  backgroundFar: 2,
  /** The background's weight in the steps. */
  backgroundEdges: 0.11,
  /** Rows' worth of background added to the bases of a few relatives. */
  priorRows: 0.3,
  /** The share of bases drawn at random. */
  substitution: 0.06,
  /** The share of rows from which a site that no relative uses still gets a node. */
  rareSite: 0.004,
  /** Rows that a taxon needs for a profile. */
  taxonRows: 40,
  /** Its parent's weight in that profile, where its own is 1. */
  taxonPrior: 3,
  /** The nearest rows that choose the taxon. */
  taxonVoters: 3,

  // Transitions
  /** The probability of opening an insertion. */
  open: 0.0005,
  /** What is added to it at a wholly indel-prone site. */
  openIndelProne: 0.025,
  /** The most that it can be. */
  mostOpen: 0.3,
  /** The probability of extending an insertion. */
  extend: 0.4,
  /** A factor on opening one where no column is free. */
  openNoColumn: 0.001,
  /** The probability of extending it there. */
  extendNoColumn: 0.05,
  /** The probability of a step that no row takes. */
  leave: 0.0004,
  /** What is added to it at a wholly indel-prone site. */
  leaveIndelProne: 0.022,
  /** What is added to it at a site that no row of the background fills. */
  leaveRare: 0.05,
  /** The most that it can be. */
  mostLeave: 0.6,
  /** The probability that such a step passes over a full site. */
  pass: 0.31,
  /** The probability that it lands in an empty one. */
  landRare: 0.02,
  /** The most nats that its length costs an insertion or deletion that has to be there. */
  forced: 6,

  // The query's ends
  /** The probability of starting or ending where no relative does. */
  entry: 0.003,
  /** The probability of opening an overhang. */
  flank: 2e-5,
  /** The probability of extending one. */
  flankExtend: 0.92,
  /** The most nats that its length costs. */
  flankTotal: 3,
  /** Bits by which an end must fit worse than chance to be unplaced afterwards. */
  flankBits: 7,

  // Base pairs
  /** Rows' worth of usual pairs added to each pair's counts. */
  pairPrior: 18,
  /** The share of those that is spread over all sixteen pairs. */
  pairOdd: 0.1,
  /** The power on the odds of two bases as a pair. */
  pairPower: 0.7,
  /** The power where one of them, or both, is a gap. */
  pairGapPower: 0.2,

  // Rescoring and decoding
  /** The power on a base's odds. */
  oddsPower: 0.6,
  /** That power is divided by 1 plus this times the query's distance. */
  oddsFar: 0.9,
  /** The power on a step's probability. */
  stepPower: 0.9,
  /** The power on similarity. */
  similarityPower: 0.3,
  /** The similarity under which it stops mattering, in rows of full weight. */
  similarityFloor: 0.02,
  /** Halvings for a mismatch among the nearest four bases. */
  similarityCost: 1.2,
  /** A factor on that cost for each four bases further. */
  similarityFade: 0.67,
  /** The share of its odds that a site loses for being empty in the background. */
  shallowCost: 0.36,
  /** In decoding, a site is worth its share of rows to this power. */
  depthPower: 0.8,
};

export type Tuning = Readonly<typeof TUNING>;

/** Where the networks have the last word, the earlier stages only propose placements, and so must rule out fewer. */
export const BEFORE_LEARNT: Partial<Tuning> = {
  anchorAbove: 0.99999,
  inBand: 1e-7,
  inLattice: 5e-5,
  leastLink: 1e-5,
  substitution: 0.15,
  open: 0.003,
  openNoColumn: 0.01,
  leave: 0.003,
  pass: 0.4,
  entry: 0.01,
  flank: 2e-4,
  pairPower: 1,
  pairGapPower: 0.3,
  stepPower: 0.75,
};

export const WITHOUT_LOCAL_WEIGHTS: Partial<Tuning> = {
  mismatch: 0,
  firstLength: 0,
  laterLength: 0,
  similarityPower: 0,
};
export const WITH_ROOM_ANYWHERE: Partial<Tuning> = { openNoColumn: 1, extendNoColumn: TUNING.extend };
