import { asCurated, makeConsensusPair } from '../../core/curate/pairs.ts';
import { type Frame, consensusStructure } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { UNPAIRED } from '../../core/model/structure.ts';
import type { PairEvidence } from '../../core/structure/covariation/evidence.ts';
import { LEAST_LOOP } from '../../core/structure/hairpin.ts';
import { showPanel } from '../panels/side-bar.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { notify } from '../ui/notices.svelte.ts';
import { covariation } from './covariation.svelte.ts';
import { visited } from './visited.svelte.ts';

export interface ColumnPair {
  readonly five: number;
  readonly three: number;
}

/** What pairing two columns would mean for the consensus, in a few words; empty if nothing need be said. */
export function consequenceOf(frame: Frame, { five, three }: ColumnPair): string {
  const consensus = consensusStructure(frame);
  if (consensus?.[five] === three) return '';
  const tight = three - five <= LEAST_LOOP ? 'too close for a hairpin' : '';
  if (!consensus) return tight;
  const displaced = [five, three]
    .filter((column) => consensus[column] !== UNPAIRED)
    .map((column) =>
      pairName({ five: Math.min(column, consensus[column]), three: Math.max(column, consensus[column]) }),
    );
  const crosses = consensus
    .subarray(five, three)
    .some((partner) => partner !== UNPAIRED && (partner < five || partner > three));
  const effect = displaced.length > 0 ? `in place of ${displaced.join(' and ')}` : crosses && 'a pseudoknot';
  return [tight, effect].filter(Boolean).join(', ');
}

/** Such as `12·40`. */
function pairName({ five, three }: ColumnPair): string {
  return `${five + 1}·${three + 1}`;
}

/** The missing pair that the cursor is in. A column may be in several: the one last visited, or else the strongest. */
export function missingPairHere(): PairEvidence | undefined {
  const { column } = workspace.cursor;
  const here = covariation.missing.filter(({ five, three }) => five === column || three === column);
  return here.find(isVisited) ?? here.at(0);
}

export function isVisited({ five, three }: ColumnPair): boolean {
  return five === visited.five && three === visited.three;
}

export function visitPair({ five, three }: ColumnPair): void {
  Object.assign(visited, { five, three });
  visited.rank = covariation.missing.findIndex(isVisited);
  workspace.selection = undefined;
  workspace.cursor = { row: workspace.cursor.row, column: five };
}

export async function stepToMissingPair(steps: number): Promise<void> {
  showPanel('seed');
  if (!covariation.result) await covariation.run();
  const { missing, result } = covariation;
  if (!result) return;
  if (missing.length === 0) return notify('The consensus has every pair that covaries significantly.');
  const here = missing.findIndex(isVisited);
  // Once a pair is added, the next one has its place in the list.
  const from = here < 0 ? visited.rank - 1 : here;
  visitPair(missing[(from + steps) % missing.length]);
}

export function addMissingPair(): void {
  const pair = missingPairHere();
  if (!pair)
    throw new InputError(
      'this column is in no covarying pair that the consensus lacks',
      'go to one in the Seed panel',
    );
  pairColumns(pair);
}

export function pairColumns(pair: ColumnPair): void {
  const { alignment } = workspace;
  const { five, three } = pair;
  const consequence = consequenceOf(alignment, pair);
  const paired = asCurated(alignment, makeConsensusPair(alignment, five, three));
  const columns = `columns ${five + 1} and ${three + 1}`;
  if (workspace.change(`Pair ${columns}`, paired))
    notify(`Paired ${columns}${consequence && `, ${consequence}`}.`);
}
