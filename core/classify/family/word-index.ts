import { countBits } from '../../model/bits.ts';
import { type UngappedMatch, linkBits } from './chain.ts';
import { type FamilyProfile, WORD, WORD_COUNT } from './profile.ts';
import { TUNING } from './tuning.ts';

/** A query's base as 0 to 3, or this for an ambiguity code. */
export const AMBIGUOUS = 4;

/** One strand of a query. */
export interface Strand {
  readonly bases: Uint8Array;
  /** For A, C, G, U and an ambiguity code, the bits that the query's own composition explains. */
  readonly chanceBits: Float32Array;
}

export interface Shortlisted {
  readonly family: number;
  readonly matches: UngappedMatch[];
}

/** Scores here are whole numbers of this many to a bit. */
const UNITS = 8;
const SYMBOLS = AMBIGUOUS + 1;
/** The score of the node between two families, which ends any match. */
const BORDER = -128;
/** A kept match is this many numbers: from, to, diagonal, score, the family's match before it, and the score of the chain that it ends. */
const RECORD = 6;
/** A family's earlier matches that a match may follow, when families are ranked. */
const LOOK_BACK = 4;

/** Bases on each side of a k-mer that are kept with it. */
const FLANK = 8;
/** The lower bit of each base of the two flanks. */
const LOW_BITS = 0x55555555;

function likeliestBases(emissions: Float32Array): Uint8Array {
  const bases = new Uint8Array(emissions.length / 4);
  for (let at = 0; at < emissions.length; at++)
    if (emissions[at] > emissions[(at & ~3) + bases[at >> 2]]) bases[at >> 2] = at & 3;
  return bases;
}

/** For a k-mer with its middle at each position, the bases before and after it, two bits each. Beyond an end they are A. */
function flanksOf(bases: Uint8Array): Int32Array {
  const flanks = new Int32Array(bases.length);
  const ahead = WORD.length - WORD.middle + FLANK - 1;
  const baseAt = (at: number): number => (at >= 0 && at < bases.length ? bases[at] & 3 : 0);
  for (let middle = -ahead, before = 0, after = 0; middle < bases.length; middle++) {
    before = (before << 2) | baseAt(middle - WORD.middle - 1);
    after = ((after << 2) | baseAt(middle + ahead)) & (4 ** FLANK - 1);
    if (middle >= 0) flanks[middle] = (before << (2 * FLANK)) | after;
  }
  return flanks;
}

/** The most that a kept match gains by following one of its family's last few. */
function scoreBefore(records: readonly number[], at: number): number {
  let most = 0;
  for (let earlier = records[at + 4], seen = 0; earlier >= 0 && seen < LOOK_BACK; seen++) {
    const shift = records[at + 2] - records[earlier + 2];
    const between = records[at] - records[earlier + 1] + Math.min(0, shift);
    if (between >= 0)
      most = Math.max(most, records[earlier + 5] - Math.round(UNITS * linkBits(shift, between)));
    earlier = records[earlier + 4];
  }
  return most;
}

/** Finds the families whose k-mers a query has, and extends each shared one along the family's profile. */
export class WordIndex {
  /** The nodes of all families are numbered on, with a border before and after each. */
  private readonly firstNodes: Int32Array;
  private readonly familyOf: Int32Array;
  private readonly scores: Int8Array;
  /** A k-mer's places are `starts[word]` up to `starts[word + 1]`. Each is a node and the likeliest bases around it. */
  private readonly starts = new Int32Array(WORD_COUNT + 1);
  private readonly places: Int32Array;
  /** For each diagonal, where its last match ended, counted on from query to query so that it need not be cleared. */
  private ends = new Float64Array(0);
  private searched = 1;

  constructor(profiles: readonly FamilyProfile[]) {
    const { starts } = this;
    this.firstNodes = new Int32Array(profiles.length + 1).fill(1);
    profiles.forEach(({ usualBits, words }, family) => {
      this.firstNodes[family + 1] = this.firstNodes[family] + usualBits.length + 1;
      for (let at = 0; at < words.length; at++) starts[words[at] & (WORD_COUNT - 1)]++;
    });
    for (let word = 1; word <= WORD_COUNT; word++) starts[word] += starts[word - 1];
    const places = new Int32Array(2 * starts[WORD_COUNT]);
    const scores = new Int8Array(SYMBOLS * this.firstNodes[profiles.length]).fill(BORDER);
    this.familyOf = new Int32Array(this.firstNodes[profiles.length]);
    profiles.forEach(({ emissions, words }, family) => {
      const first = this.firstNodes[family];
      this.familyOf.fill(family, first, this.firstNodes[family + 1]);
      for (let node = 0; 4 * node < emissions.length; node++) {
        for (let base = 0; base < 4; base++)
          scores[SYMBOLS * (first + node) + base] = Math.round(UNITS * emissions[4 * node + base]);
        scores[SYMBOLS * (first + node) + AMBIGUOUS] = -UNITS;
      }
      const flanks = flanksOf(likeliestBases(emissions));
      // Filling each list from its end turns the running totals into the lists' starts.
      for (let at = 0; at < words.length; at++) {
        const node = words[at] >>> (2 * WORD.length);
        const place = --starts[words[at] & (WORD_COUNT - 1)];
        places[2 * place] = first + node;
        places[2 * place + 1] = flanks[node];
      }
    });
    this.places = places;
    this.scores = scores;
  }

  /** The families with the best chains of ungapped matches, each with all its matches. */
  shortlist(strand: Strand): Shortlisted[] {
    const records = this.extendAll(strand);
    const ranked: number[] = [];
    const families = this.firstNodes.length - 1;
    const [last, best] = [new Int32Array(families).fill(-1), new Int32Array(families)];
    for (let at = 0; at < records.length; at += RECORD) {
      const family = this.familyOf[records[at] + records[at + 2]];
      records[at + 4] = last[family];
      last[family] = at;
      records[at + 5] = records[at + 3] + scoreBefore(records, at);
      best[family] = Math.max(best[family], records[at + 5]);
    }
    for (let family = 0; family < families; family++) {
      if (last[family] < 0 || best[family] <= (best[ranked[TUNING.chained - 1]] ?? 0)) continue;
      const place = ranked.findIndex((other) => best[other] < best[family]);
      ranked.splice(place < 0 ? ranked.length : place, 0, family);
      ranked.length = Math.min(ranked.length, TUNING.chained);
    }
    return ranked.map((family) => {
      const matches: UngappedMatch[] = [];
      for (let at = last[family]; at >= 0; at = records[at + 4]) {
        const diagonal = records[at + 2] - this.firstNodes[family];
        matches.push({ from: records[at], to: records[at + 1], diagonal, bits: records[at + 3] / UNITS });
      }
      return { family, matches };
    });
  }

  private extendAll({ bases, chanceBits }: Strand): number[] {
    const { length } = bases;
    if (this.ends.length < this.familyOf.length + length)
      this.ends = new Float64Array(this.familyOf.length + 2 * length);
    const { starts, places, scores, ends, searched } = this;
    this.searched += length + 1;
    const chance = Int32Array.from(chanceBits, (bits) => Math.round(UNITS * bits));
    const drop = UNITS * TUNING.dropBits;
    const least = UNITS * TUNING.matchBits;
    const { flankDifferences } = TUNING;
    const flanks = flanksOf(bases);
    const records: number[] = [];
    for (let end = 0, word = 0, run = 0; end < length; end++) {
      run = bases[end] === AMBIGUOUS ? 0 : run + 1;
      word = ((word << 2) | (bases[end] & 3)) & (WORD_COUNT - 1);
      if (run < WORD.length) continue;
      const middle = end + 1 - WORD.length + WORD.middle;
      const flank = flanks[middle];
      for (let place = starts[word], last = starts[word + 1]; place < last; place++) {
        // Most shared k-mers are chance, and this tells so without a look at the profile.
        const differences = places[2 * place + 1] ^ flank;
        if (countBits((differences | (differences >>> 1)) & LOW_BITS) > flankDifferences) continue;
        const diagonal = places[2 * place] - middle;
        if (ends[diagonal + length] > searched + middle) continue;
        let best = 0;
        let from = middle;
        let to = middle;
        for (let at = middle, sum = 0; at < length && sum > best - drop; at++) {
          sum += scores[SYMBOLS * (at + diagonal) + bases[at]] - chance[bases[at]];
          // All ones at a new best. A branch here would be mispredicted at every other base.
          const gains = (best - sum) >> 31;
          best += (sum - best) & gains;
          to += (at + 1 - to) & gains;
        }
        for (let at = middle - 1, sum = best; at >= 0 && sum > best - drop; at--) {
          sum += scores[SYMBOLS * (at + diagonal) + bases[at]] - chance[bases[at]];
          const gains = (best - sum) >> 31;
          best += (sum - best) & gains;
          from += (at - from) & gains;
        }
        ends[diagonal + length] = searched + to;
        if (best >= least) records.push(from, to, diagonal, best, 0, 0);
      }
    }
    return records;
  }
}
