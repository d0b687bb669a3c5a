import { type Outcome, WARNINGS, type Warning } from '../align/outcome.ts';

/** Running totals of a run, for its progress and its summary. Under each warning is the number of rows that have it. */
export interface Tally extends Record<Warning, number> {
  aligned: number;
  setAside: number;
  turned: number;
  copied: number;
  shiftedBases: number;
  removedBases: number;
  clippedBases: number;
  identitySum: number;
}

export function emptyTally(): Tally {
  const warnings = Object.fromEntries(WARNINGS.map((warning) => [warning, 0])) as Record<Warning, number>;
  const bases = { shiftedBases: 0, removedBases: 0, clippedBases: 0 };
  return { aligned: 0, setAside: 0, turned: 0, copied: 0, ...bases, identitySum: 0, ...warnings };
}

export function addToTally(tally: Tally, outcome: Outcome): void {
  if (outcome.status === 'set-aside') return void tally.setAside++;
  const { orientation, copied, shifted, removed, clipped, identity, warnings } = outcome.measures;
  tally.aligned++;
  if (orientation !== 'forward') tally.turned++;
  if (copied) tally.copied++;
  tally.shiftedBases += shifted;
  tally.removedBases += removed;
  tally.clippedBases += clipped;
  tally.identitySum += identity;
  for (const warning of warnings) tally[warning]++;
}

/** A tally that an earlier version saved may lack some counts. */
export function sumTallies(tallies: readonly Partial<Tally>[]): Tally {
  const sum = emptyTally();
  for (const tally of tallies)
    for (const key of Object.keys(sum) as (keyof Tally)[]) sum[key] += tally[key] ?? 0;
  return sum;
}
