/**
 * The method's one set of numbers, for every RNA. They were fitted together by cross-validation
 * within the reference alignments of nine families, from tRNA to 23S. A cost is in halvings of a
 * relative's weight; a share is from 0 to 1.
 */
export const TUNING = {
  /** Bases from which a query is anchored; a shorter one is a single window. */
  anchorFrom: 150,
  /** The nearest rows that make the consensus; how many of them make a base common; how many with other gaps make a place restless. */
  summaryRows: 32,
  commonRows: 3,
  restlessRows: 2,
  /** Bits: an uncommon base's cost; the fall that ends a match; the least for a match to count; and what is left off each of its ends. */
  missBits: 4,
  dropBits: 12,
  segmentBits: 26,
  trimBits: 14,
  /** Bases left open on either side of a restless place. */
  restlessPad: 4,

  /** The posterior from which the survey settles a base, and the bases that it leaves open beside a doubtful one. */
  settleAbove: 0.9995,
  settlePad: 2,
  /** The posteriors from which a cell stays in the next band, and in the lattice. */
  live: 1e-6,
  listed: 0.0004,

  /** Cost for each factor of e fewer k-mers than the best row shares, before the query is placed. */
  kmerDistance: 2.3,
  /** Cost of differing at every base, once it is. */
  overall: 8,
  /** Cost of a mismatch nearby, and the bases over which that fades. */
  mismatch: 0.45,
  reach: 12,
  /** Against a mismatch: a gap nearby; a gap anywhere; a base that the row does not know; a mismatch outside the window. */
  gapShare: 0.48,
  overallGap: 1,
  unknown: 0.4,
  context: 0.6,
  /** Cost by the root of the bases more or fewer that a row has in the window: in the survey, and after. */
  firstLength: 0.5,
  laterLength: 0.1,

  /** The wider profile's weight against the family's: in the bases; more by the query's distance; and in the steps. */
  backgroundBases: 0.6,
  backgroundFar: 2,
  backgroundEdges: 0.11,
  /** Rows' worth of that profile added to a thin family's bases. */
  priorRows: 0.3,
  /** The share of bases drawn at random. */
  substitution: 0.06,
  /** The share of rows from which a column that no relative uses still gets a node. */
  rareColumn: 0.004,
  /** The rows that a taxon needs for a profile; its parent's weight against its own; the nearest rows that choose it. */
  taxonRows: 40,
  taxonPrior: 3,
  taxonVoters: 3,

  /** Probabilities of opening an insertion, more where rows' gaps differ, and of extending one. */
  open: 0.0005,
  openRestless: 0.025,
  extend: 0.4,
  /** With no free column: a factor on opening, and the probability of extending. */
  cramped: 0.001,
  extendCramped: 0.05,
  /** Probabilities of a step that no row takes: anywhere; more where rows' gaps differ; more from a rare column. */
  leave: 0.0004,
  leaveRestless: 0.022,
  leaveRare: 0.05,
  /** The probabilities that such a step passes a full column, and lands in an empty one. */
  pass: 0.31,
  landRare: 0.02,
  /** Nats: the most that its length costs an insertion or deletion that has to be there. */
  forced: 6,
  /** The probability of starting or ending where no relative does. */
  entry: 0.003,
  /** Probabilities of opening and extending an overhang, and the most nats that its length costs. */
  flank: 2e-5,
  flankExtend: 0.92,
  flankTotal: 3,
  /** Bits by which an end must fit worse than chance to be unplaced afterwards. */
  flankBits: 7,

  /** Rows' worth of usual pairs added to each pair's counts, and the share of non-canonical ones in those. */
  pairPrior: 18,
  pairOdd: 0.1,
  /** The powers on a pair's affinity: between bases, and with a gap. */
  pairPower: 0.7,
  pairGapPower: 0.2,

  /** In rescoring, the powers on a base's odds, lower by the query's distance; on a step; and on likeness. */
  oddsPower: 0.6,
  oddsFar: 0.9,
  stepPower: 0.9,
  likenessPower: 0.3,
  /** The likeness under which it stops mattering. */
  likenessFloor: 0.02,
  /** Cost of a mismatch among the nearest four bases, and the factor on it for each four further. */
  likenessCost: 1.2,
  likenessFade: 0.67,
  /** The share of its odds that a column loses for being empty in the reference. */
  shallowCost: 0.36,

  /** In decoding, a column is worth its share of rows to this power. */
  depthPower: 0.8,
};

export type Tuning = Readonly<typeof TUNING>;

export const WITHOUT_LOCAL_WEIGHTS: Partial<Tuning> = {
  mismatch: 0,
  firstLength: 0,
  laterLength: 0,
  likenessPower: 0,
};
export const WITH_ROOM_ANYWHERE: Partial<Tuning> = { cramped: 1, extendCramped: TUNING.extend };
