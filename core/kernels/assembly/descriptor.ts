// Finds a descriptor's elements in a sequence (Shang et al. 2013, stage 2). Each file opens with its recurrence.
export { defineScorer, defineStage, defineVariant, use } from './descriptor/records';
export { scoreElement, useLetterOdds } from './descriptor/score';
export { extend } from './descriptor/extend';
export { countSteps, join, useLattice } from './descriptor/lattice';
