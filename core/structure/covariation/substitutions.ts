import { ANY_BASE } from '../../model/bases.ts';
import { countBits } from '../../model/bits.ts';
import type { Phylogeny } from './phylogeny.ts';
import { MISSING } from './sample.ts';

/** Numbers from 0 up to 1. */
export type Random = () => number;

/** Added to a column's count of each kind of substitution. Without it, replayed columns have too few different bases. */
const UNSEEN = 2;
/** Branches drawn for each substitution before a column makes do with fewer. */
const MOST_DRAWS = 30;

/** The fewest substitutions that explain one column (Fitch, 1971). Gaps are missing data. */
export interface ColumnHistory {
  /** Each row's state. */
  readonly states: Uint8Array;
  readonly root: number;
  /** The branches on which the base changes. */
  readonly branches: readonly number[];
  /** At `4 * a + b`, the changes between two bases, in either direction, with `UNSEEN` added. */
  readonly exchanges: Int32Array;
  /** 1 for each branch that has rows with a base on both sides, so that a change on it would show. */
  readonly isVisible: Uint8Array;
}

/** `random` chooses among equally short histories. */
export function historyOf(states: Uint8Array, phylogeny: Phylogeny, random: Random): ColumnHistory {
  const { parents, nodeOfRow } = phylogeny;
  const sets = new Uint8Array(parents.length).fill(ANY_BASE);
  const basesBelow = new Int32Array(parents.length);
  states.forEach((state, row) => {
    if (state === MISSING) return;
    sets[nodeOfRow[row]] = 1 << state;
    basesBelow[nodeOfRow[row]] = 1;
  });
  for (let node = parents.length - 1; node > 0; node--) {
    const parent = parents[node];
    sets[parent] = sets[parent] & sets[node] || sets[parent] | sets[node];
    basesBelow[parent] += basesBelow[node];
  }

  const bases = new Uint8Array(parents.length);
  const exchanges = Int32Array.from({ length: 16 }, (_, at) => (at >> 2 === (at & 3) ? 0 : UNSEEN));
  const isVisible = new Uint8Array(parents.length);
  const branches: number[] = [];
  bases[0] = anyBaseOf(sets[0], random);
  for (let node = 1; node < parents.length; node++) {
    const above = bases[parents[node]];
    isVisible[node] = Number(basesBelow[node] > 0 && basesBelow[node] < basesBelow[0]);
    bases[node] = sets[node] & (1 << above) ? above : anyBaseOf(sets[node], random);
    if (bases[node] === above) continue;
    branches.push(node);
    exchanges[4 * above + bases[node]]++;
    exchanges[4 * bases[node] + above]++;
  }
  return { states, root: bases[0], branches, exchanges, isVisible };
}

function anyBaseOf(set: number, random: Random): number {
  let rest = set;
  for (let skipped = Math.floor(random() * countBits(set)); skipped > 0; skipped--) rest &= rest - 1;
  return 31 - Math.clz32(rest & -rest);
}

/**
 * Makes columns that share the real ones' tree and nothing else. Each keeps its own gaps, its number of
 * substitutions and their usual kinds, so that fast and slow columns stay as they are. The branches are
 * drawn anew, each as often as the real columns change on it.
 */
export class Replayer {
  private readonly phylogeny: Phylogeny;
  private readonly random: Random;
  /** The branches' rates, each added to those before it. */
  private readonly summedRates: Float64Array;
  private readonly changes: Uint8Array;
  private readonly bases: Uint8Array;

  constructor(phylogeny: Phylogeny, histories: readonly ColumnHistory[], random: Random) {
    const nodes = phylogeny.parents.length;
    const [seen, possible] = [new Float64Array(nodes), new Float64Array(nodes)];
    for (const { branches, isVisible } of histories) {
      for (const branch of branches) seen[branch]++;
      for (let node = 1; node < nodes; node++) possible[node] += isVisible[node] * branches.length;
    }
    let sum = 0;
    this.summedRates = seen.map((count, node) => (sum += count && count / possible[node]));
    this.phylogeny = phylogeny;
    this.random = random;
    this.changes = new Uint8Array(nodes);
    this.bases = new Uint8Array(nodes);
  }

  /** Writes each row's state into `replayed`. */
  replay({ states, root, branches, exchanges, isVisible }: ColumnHistory, replayed: Uint8Array): void {
    const { changes, bases } = this;
    const { parents, nodeOfRow } = this.phylogeny;
    changes.fill(0);
    for (let left = branches.length, draws = MOST_DRAWS * left; left > 0 && draws > 0; draws--) {
      const branch = this.drawBranch();
      if (!isVisible[branch] || changes[branch]) continue;
      changes[branch] = 1;
      left--;
    }
    bases[0] = root;
    for (let node = 1; node < parents.length; node++) {
      const above = bases[parents[node]];
      bases[node] = changes[node] ? this.drawBase(exchanges, above) : above;
    }
    for (let row = 0; row < states.length; row++)
      replayed[row] = states[row] === MISSING ? MISSING : bases[nodeOfRow[row]];
  }

  private drawBranch(): number {
    const { summedRates } = this;
    const lot = this.random() * summedRates[summedRates.length - 1];
    let low = 0;
    for (let high = summedRates.length - 1; low < high;) {
      const middle = (low + high) >>> 1;
      if (summedRates[middle] <= lot) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private drawBase(exchanges: Int32Array, from: number): number {
    const at = 4 * from;
    let lot = this.random() * (exchanges[at] + exchanges[at + 1] + exchanges[at + 2] + exchanges[at + 3]);
    let base = 0;
    for (; base < 3 && lot >= exchanges[at + base]; base++) lot -= exchanges[at + base];
    return base;
  }
}
