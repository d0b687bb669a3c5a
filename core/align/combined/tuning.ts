export const TUNING = {
  // Anchors
  summaryRows: 32,
  commonRows: 3,
  restlessRows: 2,
  segmentBits: 26,
  trimBits: 9,
  restlessPad: 3,
  missBits: 4,
  dropBits: 12,
  anchorFrom: 150,
  // Rounds
  rounds: 2,
  settleAbove: 0.9995,
  settlePad: 2,
  live: 1e-6,
  listed: 1e-3,
  // Row weights, in halvings
  kmerDistance: 1.15,
  overall: 7,
  overallGap: 1,
  unknown: 0.4,
  mismatch: 0.5,
  gapShare: 0.48,
  reach: 12,
  context: 0.6,
  pickLocal: 0.2,
  firstLength: 0.5,
  laterLength: 0.1,
  // Emissions
  backgroundBases: 0.9,
  priorRows: 0.3,
  substitution: 0.04,
  substitutionVaried: 0.05,
  transition: 0.3,
  // Steps
  backgroundEdges: 0.1,
  priorEdges: 0.05,
  rareColumn: 0.004,
  open: 0.0005,
  openRestless: 0.005,
  cramped: 0.05,
  extendCramped: 0.1,
  forced: 6,
  extend: 0.4,
  leave: 0.002,
  leaveRestless: 0.01,
  leaveRare: 0.05,
  pass: 0.4,
  landRare: 0.02,
  entry: 0.01,
  flank: 2e-5,
  flankExtend: 0.92,
  flankTotal: 3,
  // Pairs
  pairPrior: 8,
  pairPower: 0.8,
  pairGapPower: 0.5,
  pairOdd: 0.1,
  oddsPower: 0.5,
  likenessPower: 0.4,
  likenessFloor: 0.05,
  likenessCost: 0.9,
  likenessFade: 0.67,
  taxonRows: 20,
  taxonVoters: 3,
  // Taxa
  taxonPrior: 30,
  // Decoding
  depthPower: 0.3,
};

export type Tuning = Readonly<typeof TUNING>;

export const WITHOUT_LOCAL_WEIGHTS: Partial<Tuning> = {
  mismatch: 0,
  pickLocal: 0,
  firstLength: 0,
  laterLength: 0,
  likenessPower: 0,
};
export const WITH_ROOM_ANYWHERE: Partial<Tuning> = { cramped: 1, extendCramped: TUNING.extend };
