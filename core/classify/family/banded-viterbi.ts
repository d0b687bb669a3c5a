// Local Viterbi alignment of a query to a family's profile, in a band around a chain. For base i at node n:
//   M[i][n] = emission + max(S, R, M[i−1][n−1] + match, I[i−1][n−1], D[i−1][n−1])
//   I[i][n] = max(M[i−1][n] + insertOpen, I[i−1][n] + insertExtend)
//   D[i][n] = max(M[i][n−1] + deleteOpen, D[i][n−1] + deleteExtend)
// S starts a path. It is 0, or more where both the query and the family begin, and a path gains as much by ending
// where both end: of all the places that chance offers, few are there. R resumes from the best cell so far, at a fixed cost, after a stretch that fits nothing.
import { atLeast } from '../../model/buffers.ts';
import type { Chain } from './chain.ts';
import { type FamilyProfile, STEP } from './profile.ts';
import { TUNING } from './tuning.ts';
import { AMBIGUOUS, type Strand } from './word-index.ts';

const NONE = -1e30;
/** A cell's byte: how M was reached in its low three bits, and whether I and D were extended. */
const FROM = { start: 0, resume: 1, match: 2, insert: 3, delete: 4, mask: 7 };
const EXTENDED = { insert: 8, delete: 16 };

export interface Path {
  readonly bits: number;
  /** The part of them that it has for reaching the ends. */
  readonly endBits: number;
  /** The bases that are at a node, in order, and their nodes. */
  readonly bases: readonly number[];
  readonly nodes: readonly number[];
}

/** For each base from `first` on, the nodes that it may take: `lows[i]` up to `highs[i]`. */
interface Band {
  readonly first: number;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
}

function bandAround({ matches }: Chain, length: number, nodeCount: number): Band {
  const { bandNodes, reachBases } = TUNING;
  const first = Math.max(0, matches[0].from - reachBases);
  const end = Math.min(length, matches[matches.length - 1].to + reachBases);
  const [lows, highs] = [new Int32Array(end - first), new Int32Array(end - first)];
  for (let base = first, next = 0; base < end; base++) {
    while (next < matches.length && matches[next].from <= base) next++;
    const before = matches[Math.max(0, next - 1)];
    const after = matches[next] ?? before;
    let [low, high] = [base + before.diagonal, base + before.diagonal];
    if (after !== before && base >= before.to - bandNodes) {
      low = Math.max(Math.min(low, base + after.diagonal), Math.min(base, before.to) + before.diagonal);
      high = Math.min(Math.max(high, base + after.diagonal), after.from + after.diagonal);
    }
    lows[base - first] = Math.min(nodeCount, Math.max(0, low - bandNodes));
    highs[base - first] = Math.max(lows[base - first], Math.min(nodeCount, high + bandNodes + 1));
  }
  return { first, lows, highs };
}

export class BandedViterbi {
  private trace = new Uint8Array(0);

  align(profile: FamilyProfile, { bases, chanceBits }: Strand, chain: Chain, resumeBits: number): Path {
    const { emissions, steps } = profile;
    const nodeCount = emissions.length / 4;
    const band = bandAround(chain, bases.length, nodeCount);
    const { first, lows, highs } = band;
    /** Where each row's node 0 would be in the trace. */
    const rowStarts = new Int32Array(lows.length);
    let cells = 0;
    lows.forEach((low, row) => {
      rowStarts[row] = cells - low;
      cells += highs[row] - low;
    });
    this.trace = atLeast(this.trace, cells);
    const { trace } = this;
    /** The best cell before each row, as its row and node. */
    const resumed = new Int32Array(2 * lows.length);
    // Of the row before, with node n at n + 1: M, I, and the best way on to node n + 1 with its origin.
    const [matched, inserted, onward] = [0, 1, 2].map(() => new Float64Array(nodeCount + 1).fill(NONE));
    const origins = new Uint8Array(nodeCount + 1);
    let [best, bestRow, bestNode] = [0, -1, -1];
    const fullEndBits = TUNING.endShare * Math.log2(bases.length * nodeCount);
    /** For an end of the path that leaves out this many bases and nodes. */
    const endBitsAt = (skipped: number): number => Math.max(0, fullEndBits - TUNING.skipBits * skipped);
    const mostSkipped = fullEndBits / TUNING.skipBits;
    const last = { bits: 0, row: -1, node: -1 };

    for (let row = 0; row < lows.length; row++) {
      const base = bases[first + row];
      const chance = chanceBits[base];
      const low = lows[row];
      const high = highs[row];
      const resume = best - resumeBits;
      const resumeAfter = resume > 0 ? bestNode : nodeCount;
      resumed[2 * row] = bestRow;
      resumed[2 * row + 1] = bestNode;
      const startsBefore = mostSkipped - first - row;
      let arriving = onward[low];
      let origin = origins[low];
      let deleted = NONE;
      let deleteMark = 0;
      for (let node = low, at = STEP.count * low; node < high; node++, at += STEP.count) {
        if (node > resumeAfter && resume > arriving) {
          arriving = resume;
          origin = FROM.resume;
        }
        const start = node < startsBefore ? endBitsAt(first + row + node) : 0;
        if (arriving < start) {
          arriving = start;
          origin = FROM.start;
        }
        const match = arriving + (base === AMBIGUOUS ? 0 : emissions[4 * node + base] - chance);
        const opened = matched[node + 1] + steps[at + STEP.insertOpen];
        const extended = inserted[node + 1] + steps[at + STEP.insertExtend];
        const insert = extended > opened ? extended : opened;
        trace[rowStarts[row] + node] = origin | deleteMark | (extended > opened ? EXTENDED.insert : 0);
        if (match > best) {
          best = match;
          bestRow = row;
          bestNode = node;
        }
        arriving = onward[node + 1];
        origin = origins[node + 1];
        matched[node + 1] = match;
        inserted[node + 1] = insert;
        const stepped = match + steps[at + STEP.match];
        const gapped = insert > deleted ? insert : deleted;
        onward[node + 1] = stepped >= gapped ? stepped : gapped;
        origins[node + 1] = stepped >= gapped ? FROM.match : insert > deleted ? FROM.insert : FROM.delete;
        const passing = deleted + steps[at + STEP.deleteExtend];
        const leaving = match + steps[at + STEP.deleteOpen];
        deleteMark = passing > leaving ? EXTENDED.delete : 0;
        deleted = passing > leaving ? passing : leaving;
      }
      const basesLeft = bases.length - 1 - first - row;
      for (let node = high - 1; node >= low && basesLeft + nodeCount - 1 - node < mostSkipped; node--) {
        const bits = matched[node + 1] + endBitsAt(basesLeft + nodeCount - 1 - node);
        if (bits > last.bits) Object.assign(last, { bits, row, node });
      }
      // What the row before reached and this one does not must not be taken for this row's.
      for (let node = row > 0 ? lows[row - 1] : low; row > 0 && node < highs[row - 1]; node++) {
        if (node >= low && node < high) node = high - 1;
        else matched[node + 1] = inserted[node + 1] = onward[node + 1] = NONE;
      }
    }

    const end = last.bits > best ? last : { bits: best, row: bestRow, node: bestNode };
    const path = traceBack({ trace, rowStarts, resumed, first }, end);
    if (end.row < 0) return { ...path, bits: 0, endBits: 0 };
    const skippedAtEnd = bases.length - 1 - (first + end.row) + (nodeCount - 1 - end.node);
    const endBits = endBitsAt(path.bases[0] + path.nodes[0]) + (end === last ? endBitsAt(skippedAtEnd) : 0);
    return { ...path, bits: end.bits, endBits };
  }
}

interface Traces {
  readonly trace: Uint8Array;
  readonly rowStarts: Int32Array;
  readonly resumed: Int32Array;
  /** The base of the first row. */
  readonly first: number;
}

function traceBack(
  { trace, rowStarts, resumed, first }: Traces,
  end: { row: number; node: number },
): Pick<Path, 'bases' | 'nodes'> {
  const path = { bases: [] as number[], nodes: [] as number[] };
  for (let row = end.row, node = end.node, state = FROM.match; row >= 0 && state !== FROM.start;) {
    const cell = trace[rowStarts[row] + node];
    if (state === FROM.insert) {
      state = cell & EXTENDED.insert ? FROM.insert : FROM.match;
      row--;
    } else if (state === FROM.delete) {
      state = cell & EXTENDED.delete ? FROM.delete : FROM.match;
      node--;
    } else {
      path.bases.push(first + row);
      path.nodes.push(node);
      const resumes = (cell & FROM.mask) === FROM.resume;
      state = resumes ? FROM.match : cell & FROM.mask;
      node = resumes ? resumed[2 * row + 1] : node - 1;
      row = resumes ? resumed[2 * row] : row - 1;
    }
  }
  return { bases: path.bases.reverse(), nodes: path.nodes.reverse() };
}
