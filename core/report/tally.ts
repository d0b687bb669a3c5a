import type { Outcome } from '../align/outcome.ts';

/** Running totals of a run, for its progress and its summary. */
export interface Tally {
  aligned: number;
  setAside: number;
  turned: number;
  copied: number;
  shiftedBases: number;
  removedBases: number;
  identitySum: number;
}

export function emptyTally(): Tally {
  return { aligned: 0, setAside: 0, turned: 0, copied: 0, shiftedBases: 0, removedBases: 0, identitySum: 0 };
}

export function addToTally(tally: Tally, outcome: Outcome): void {
  if (outcome.status === 'set-aside') return void tally.setAside++;
  const { orientation, copied, shifted, removed, identity } = outcome.measures;
  tally.aligned++;
  if (orientation !== 'forward') tally.turned++;
  if (copied) tally.copied++;
  tally.shiftedBases += shifted;
  tally.removedBases += removed;
  tally.identitySum += identity;
}
