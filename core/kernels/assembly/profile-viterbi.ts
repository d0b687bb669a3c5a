// Fits a stretch of a query to a profile whose nodes are joined by weighted edges. Each file opens with its recurrence.
export { useGapScores, useGraph, useQuery } from './profile-viterbi/inputs';
export { fit, fittedFromBase, fittedLength } from './profile-viterbi/path';
export { scan } from './profile-viterbi/scan';
