/**
 * What a row's relatives expect of it. A slot is a column that a peer or the row itself occupies, or a
 * spare one, and a path gives each of the row's bases a slot. A path's score, in nats, is the sum of
 *   - for each base, the log frequency of its letter in its slot;
 *   - for each step from one base to the next, the log of how often the relatives take that step, mixed
 *     with the chance of it if each slot were filled or skipped on its own;
 *   - for each consensus pair with both bases, the log odds of that pair among the peers, and a
 *     penalty for each with only one.
 * Each relative counts for more where it resembles the row.
 */
import { MASK_OF } from '../../model/bases.ts';
import { type Row, baseAt } from '../../model/row.ts';
import { UNPAIRED } from '../../model/structure.ts';
import { INDEX_OF_LETTER } from '../../reference/pair-types.ts';
import type { Peers } from './peers.ts';

const TUNING = {
  /** Nats by which a relative's weight falls for each difference nearby, and for being wholly different. */
  localPenalty: 0.25,
  overallPenalty: 5,
  /** The share of a difference that is still felt one base further on. */
  fade: 0.92,
  /** How much all the peers together count, beside the relatives' total of 1. */
  peerWeight: 0.15,
  /** The chance that a base has changed to one that no peer has there. */
  mutation: 0.04,
  /** The chance that a slot is filled, or skipped, against all the evidence. */
  novelty: 0.004,
  /** The share of steps that follow no relative. */
  stray: 0.15,
  /** How much a pair's log odds count, beside the letters'. */
  pairWeight: 1.5,
  /** Nats lost by a base in a paired slot whose partner is a gap. */
  lone: 1,
};

/** exp(−x), tabled: it is needed for every base of every relative. */
const STEPS_PER_NAT = 16;
const FALLING = Float32Array.from({ length: 40 * STEPS_PER_NAT }, (_, at) => Math.exp(-at / STEPS_PER_NAT));

export type Path = Int32Array;

export class RowProfile {
  /** Each slot's column. */
  readonly columns: Int32Array;
  /** The row as it stands. */
  readonly current: Path;
  /** Each base's letter from 0 to 3, or −1 for an ambiguity code. */
  readonly letters: Int8Array;
  /** Each slot's partner in the consensus, or `UNPAIRED`. */
  readonly partners: Int32Array;
  /** The relatives' steps into slot `s` are entries `stepStarts[s]` up to `stepStarts[s + 1]`. */
  readonly stepStarts: Int32Array;
  stepSources: number[] = [];
  stepScores: number[] = [];
  /** A stray step from slot `a` to slot `b` scores `leaving[a] + entering[b]`. */
  readonly leaving: Float64Array;
  readonly entering: Float64Array;
  /** The chance that each slot is filled. */
  readonly occupancy: Float32Array;

  private readonly peers: Peers;
  private readonly masks: Uint8Array;
  private readonly relatives: { readonly row: Row; readonly path: Path }[];
  private readonly letterScores: Float32Array;
  /** At each pair's 5′ slot. */
  private readonly pairScores: Float32Array[];

  constructor(peers: Peers, row: Row, relatives: readonly Row[], spare: Int32Array) {
    this.peers = peers;
    this.columns = union(peers.occupied, union(row.columns, spare));
    const { length } = this.columns;
    const slotOf = new Int32Array(peers.width).fill(UNPAIRED);
    this.columns.forEach((column, slot) => (slotOf[column] = slot));
    const pathOf = ({ columns }: Row): Path => {
      const path = new Int32Array(columns.length);
      for (let base = 0; base < path.length; base++) path[base] = slotOf[columns[base]];
      return path;
    };
    this.current = pathOf(row);
    this.letters = new Int8Array(row.bases).map((letter) => INDEX_OF_LETTER[letter]);
    this.masks = row.bases.map((letter) => MASK_OF[letter]);
    // A partial sequence says nothing of the pairs that reach past its ends.
    const covered = (column: number): boolean =>
      column >= row.columns[0] && column <= row.columns[row.columns.length - 1];
    this.partners = this.columns.map((column) => {
      const partner = peers.consensus?.[column] ?? UNPAIRED;
      return covered(column) && covered(partner) ? slotOf[partner] : UNPAIRED;
    });
    this.relatives = relatives.map((relative) => ({ row: relative, path: pathOf(relative) }));
    this.letterScores = new Float32Array(4 * length);
    this.pairScores = new Array<Float32Array>(length);
    this.partners.forEach((partner, slot) => {
      if (partner > slot) this.pairScores[slot] = peers.pairScores(this.columns[slot]);
    });
    this.occupancy = new Float32Array(length);
    this.stepStarts = new Int32Array(length + 1);
    this.leaving = new Float64Array(length);
    this.entering = new Float64Array(length);
  }

  /** Weighs the relatives by their likeness to the row as `path` lays it out, and sets every score. */
  fit(path: Path): void {
    const slots = this.columns.length;
    const maskAt = new Uint8Array(slots);
    path.forEach((slot, base) => (maskAt[slot] = this.masks[base]));
    const basesBefore = new Int32Array(slots + 1);
    for (let slot = 0; slot < slots; slot++)
      basesBefore[slot + 1] = basesBefore[slot] + (maskAt[slot] ? 1 : 0);
    const spread = { maskAt, basesBefore, first: path[0], last: path[path.length - 1] };
    const letters = new Float32Array(4 * slots);
    const filled = new Float32Array(slots);
    const spanning = new Float32Array(slots);
    const steps = new StepCounts(slots);
    for (const { row, path: theirs } of this.relatives) {
      const weights = localWeights(row, theirs, spread);
      for (let base = 0; base < theirs.length; base++) {
        const slot = theirs[base];
        const weight = weights[base];
        const letter = INDEX_OF_LETTER[row.bases[base]];
        if (letter >= 0) letters[4 * slot + letter] += weight;
        filled[slot] += weight;
        spanning[slot] += weight;
        if (base + 1 === theirs.length) break;
        steps.add(slot, theirs[base + 1], weight);
        for (let skipped = slot + 1; skipped < theirs[base + 1]; skipped++) spanning[skipped] += weight;
      }
    }
    this.scoreSlots(letters, filled, spanning);
    this.scoreSteps(steps, filled, spanning);
  }

  letterScore(base: number, slot: number): number {
    return this.letters[base] < 0 ? Math.log(1 / 4) : this.letterScores[4 * slot + this.letters[base]];
  }

  stepScore(from: number, to: number): number {
    for (let step = this.stepStarts[to]; step < this.stepStarts[to + 1]; step++)
      if (this.stepSources[step] === from) return this.stepScores[step];
    return this.leaving[from] + this.entering[to];
  }

  /** What `base` adds by filling a paired `slot`, with `other` in the partner slot, or −1 for a gap. */
  pairScore(base: number, slot: number, other: number): number {
    if (other < 0 || other === base) return -TUNING.lone;
    const mine = this.letters[base];
    const theirs = this.letters[other];
    const partner = this.partners[slot];
    const type = slot < partner ? 4 * mine + theirs : 4 * theirs + mine;
    const odds = mine < 0 || theirs < 0 ? 0 : this.pairScores[Math.min(slot, partner)][type];
    // It also lifts the partner's penalty.
    return TUNING.pairWeight * odds + TUNING.lone;
  }

  /** Each slot's base on a path, or −1. */
  basesOn(path: Path): Int32Array {
    const bases = new Int32Array(this.columns.length).fill(-1);
    for (let base = 0; base < path.length; base++) bases[path[base]] = base;
    return bases;
  }

  /** Nats by which a path beats the row as it stands. */
  gainOf(path: Path): number {
    const moved: number[] = [];
    for (let base = 0; base < path.length; base++) if (path[base] !== this.current[base]) moved.push(base);
    return this.scoreOf(path, moved) - this.scoreOf(this.current, moved);
  }

  /** The terms of a path's score that some bases have a part in. */
  private scoreOf(path: Path, bases: readonly number[]): number {
    let score = 0;
    bases.forEach((base, at) => {
      const slot = path[base];
      score += this.letterScore(base, slot) + (base > 0 ? this.stepScore(path[base - 1], slot) : 0);
      if (base + 1 < path.length && bases[at + 1] !== base + 1) score += this.stepScore(slot, path[base + 1]);
      if (this.partners[slot] === UNPAIRED) return;
      // The bases are put in one by one, so a partner that comes later is not there yet.
      const other = baseAt(path, this.partners[slot]);
      score += this.pairScore(base, slot, other > base && bases.includes(other) ? -1 : other);
    });
    return score;
  }

  private scoreSlots(letters: Float32Array, filled: Float32Array, spanning: Float32Array): void {
    const { statistics } = this.peers;
    const { peerWeight, mutation, novelty, stray } = TUNING;
    let skippedSoFar = 0;
    this.columns.forEach((column, slot) => {
      const counts = statistics.baseCounts(column);
      const perRelative = spanning[slot] > 0 ? 1 / spanning[slot] : 0;
      const perPeer = peerWeight / Math.max(1, statistics.coverage(column));
      const weightOf = (letter: number): number =>
        letters[4 * slot + letter] * perRelative + counts[letter] * perPeer;
      const total = weightOf(0) + weightOf(1) + weightOf(2) + weightOf(3) + novelty;
      for (let letter = 0; letter < 4; letter++) {
        const frequency = (weightOf(letter) + novelty / 4) / total;
        this.letterScores[4 * slot + letter] = Math.log((1 - mutation) * frequency + mutation / 4);
      }
      const evidence = (perRelative > 0 ? 1 : 0) + peerWeight + 2 * novelty;
      const chance = (filled[slot] * perRelative + statistics.depth(column) * perPeer + novelty) / evidence;
      this.occupancy[slot] = chance;
      this.entering[slot] = skippedSoFar + Math.log(stray * chance);
      skippedSoFar += Math.log(1 - chance);
      this.leaving[slot] = -skippedSoFar;
    });
  }

  private scoreSteps(steps: StepCounts, filled: Float32Array, spanning: Float32Array): void {
    [this.stepSources, this.stepScores] = [[], []];
    for (let to = 0; to < this.columns.length; to++) {
      for (let step = steps.first[to]; step >= 0; step = steps.next[step]) {
        const from = steps.sources[step];
        const followed = steps.weights[step] / (filled[from] + TUNING.novelty * spanning[from]);
        this.stepSources.push(from);
        this.stepScores.push(
          Math.log((1 - TUNING.stray) * followed + Math.exp(this.leaving[from] + this.entering[to])),
        );
      }
      this.stepStarts[to + 1] = this.stepSources.length;
    }
  }
}

/** Weighted counts of steps, as a short linked list for each slot that is stepped into. */
class StepCounts {
  readonly first: Int32Array;
  readonly next: number[] = [];
  readonly sources: number[] = [];
  readonly weights: number[] = [];

  constructor(slots: number) {
    this.first = new Int32Array(slots).fill(-1);
  }

  add(from: number, to: number, weight: number): void {
    let step = this.first[to];
    while (step >= 0 && this.sources[step] !== from) step = this.next[step];
    if (step >= 0) return void (this.weights[step] += weight);
    this.next.push(this.first[to]);
    this.first[to] = this.sources.push(from) - 1;
    this.weights.push(weight);
  }
}

/** The row, laid out over the slots from `first` to `last`. */
interface Spread {
  readonly maskAt: Uint8Array;
  readonly basesBefore: Int32Array;
  readonly first: number;
  readonly last: number;
}

/** A weight for each base of a relative, from its differences with the row. */
function localWeights(
  { bases }: Row,
  path: Path,
  { maskAt, basesBefore, first, last }: Spread,
): Float32Array {
  const { localPenalty, overallPenalty, fade } = TUNING;
  const differences = new Float32Array(path.length);
  let [total, compared] = [0, 0];
  for (let base = 0; base < path.length; base++) {
    const slot = path[base];
    if (slot < first || slot > last) continue;
    const skipped = base + 1 < path.length ? basesBefore[path[base + 1]] - basesBefore[slot + 1] : 0;
    const count = skipped + (maskAt[slot] & MASK_OF[bases[base]] ? 0 : 1);
    differences[base] = count;
    total += count;
    compared++;
  }
  const weights = new Float32Array(path.length);
  for (let base = 0, felt = 0; base < path.length; base++)
    weights[base] = felt = felt * fade + differences[base];
  const overall = (overallPenalty * total) / Math.max(1, compared);
  for (let base = path.length - 1, felt = 0; base >= 0; base--) {
    weights[base] =
      FALLING[
        Math.min(FALLING.length - 1, (STEPS_PER_NAT * (localPenalty * (weights[base] + felt) + overall)) | 0)
      ];
    felt = (felt + differences[base]) * fade;
  }
  return weights;
}

function union(a: Int32Array, b: Int32Array): Int32Array {
  const merged = new Int32Array(a.length + b.length);
  let count = 0;
  for (let [i, j] = [0, 0]; i < a.length || j < b.length; count++) {
    merged[count] = j === b.length || a[i] < b[j] ? a[i] : b[j];
    if (a[i] === merged[count]) i++;
    if (b[j] === merged[count]) j++;
  }
  return merged.slice(0, count);
}
