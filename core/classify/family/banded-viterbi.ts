// Local Viterbi alignment of a query to a family's profile, in a band around a chain; the kernel has the recurrence.
// A path starts at 0, or at more where both the query and the family begin, and gains as much by ending where both
// end: of all the places that chance offers, few are there. After a stretch that fits nothing, it may resume from
// the best cell so far, at a fixed cost.
import { BAND, bandRowKernel } from '../../kernels/band-row.ts';
import { offset } from '../../kernels/kernel.ts';
import type { Chain } from './chain.ts';
import { type FamilyProfile, STEP } from './profile.ts';
import { TUNING } from './tuning.ts';
import { AMBIGUOUS, type Strand } from './word-index.ts';

/** The kernel's table for each of a profile's steps. */
const STEP_TABLES = [
  [STEP.match, BAND.STEP_MATCH],
  [STEP.insertOpen, BAND.INSERT_OPEN],
  [STEP.insertExtend, BAND.INSERT_EXTEND],
  [STEP.deleteOpen, BAND.DELETE_OPEN],
  [STEP.deleteExtend, BAND.DELETE_EXTEND],
];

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
  private readonly kernel = bandRowKernel();
  private readonly empty = this.kernel.mark();

  align(profile: FamilyProfile, { bases, chanceBits }: Strand, chain: Chain, resumeBits: number): Path {
    const { kernel } = this;
    const nodeCount = profile.emissions.length / 4;
    const { first, lows, highs } = bandAround(chain, bases.length, nodeCount);
    /** Where each row's node 0 would be in the trace. */
    const rowStarts = new Int32Array(lows.length);
    let cells = 0;
    lows.forEach((low, row) => {
      rowStarts[row] = cells - low;
      cells += highs[row] - low;
    });
    kernel.release(this.empty);
    const traceAt = kernel.allocate<'trace'>(cells);
    const tableOf = this.putTables(profile);
    const [matched, inserted, onward] = [BAND.MATCHED, BAND.INSERTED, BAND.ONWARD].map(tableOf);
    /** The best cell before each row, as its row and node. */
    const resumed = new Int32Array(2 * lows.length);
    let [best, bestRow, bestNode] = [0, -1, -1];
    const fullEndBits = TUNING.endShare * Math.log2(bases.length * nodeCount);
    /** For an end of the path that leaves out this many bases and nodes. */
    const endBitsAt = (skipped: number): number => Math.max(0, fullEndBits - TUNING.skipBits * skipped);
    const mostSkipped = fullEndBits / TUNING.skipBits;
    const last = { bits: 0, row: -1, node: -1 };

    for (let row = 0; row < lows.length; row++) {
      const base = bases[first + row];
      const low = lows[row];
      const high = highs[row];
      const resume = best - resumeBits;
      resumed[2 * row] = bestRow;
      resumed[2 * row + 1] = bestNode;
      const bestOfRow = kernel.call.crossRow(
        base,
        chanceBits[base],
        low,
        high,
        resume,
        resume > 0 ? bestNode : nodeCount,
        endBitsAt(first + row),
        TUNING.skipBits,
        offset(traceAt, rowStarts[row] + low),
      );
      if (bestOfRow > best) [best, bestRow, bestNode] = [bestOfRow, row, matched.indexOf(bestOfRow, low)];
      const basesLeft = bases.length - 1 - first - row;
      for (let node = high - 1; node >= low && basesLeft + nodeCount - 1 - node < mostSkipped; node--) {
        const bits = matched[node] + endBitsAt(basesLeft + nodeCount - 1 - node);
        if (bits > last.bits) Object.assign(last, { bits, row, node });
      }
      // What the row before reached and this one does not must not be taken for this row's.
      for (let node = row > 0 ? lows[row - 1] : low; row > 0 && node < highs[row - 1]; node++) {
        if (node >= low && node < high) node = high - 1;
        else matched[node] = inserted[node] = onward[node] = BAND.NONE;
      }
    }

    const trace = kernel.bytes.subarray(traceAt);
    const end = last.bits > best ? last : { bits: best, row: bestRow, node: bestNode };
    const path = traceBack({ trace, rowStarts, resumed, first }, end);
    if (end.row < 0) return { ...path, bits: 0, endBits: 0 };
    const skippedAtEnd = bases.length - 1 - (first + end.row) + (nodeCount - 1 - end.node);
    const endBits = endBitsAt(path.bases[0] + path.nodes[0]) + (end === last ? endBitsAt(skippedAtEnd) : 0);
    return { ...path, bits: end.bits, endBits };
  }

  /** Gives each table by node, as a view that holds until more is allocated. */
  private putTables({ emissions, steps }: FamilyProfile): (table: number) => Float32Array {
    const { kernel } = this;
    const nodeCount = emissions.length / 4;
    const stride = nodeCount + 5;
    const tables = kernel.allocate<'tables'>(4 * stride * BAND.TABLES);
    kernel.call.useTables(tables, 4 * stride);
    const all = kernel.floats.subarray(tables >> 2, (tables >> 2) + stride * BAND.TABLES);
    all.fill(BAND.NONE, 0, stride * BAND.ORIGINS).fill(0, stride * BAND.ORIGINS);
    const tableOf = (table: number): Float32Array => all.subarray(stride * table + 1);
    const copy = (table: number, values: Float32Array, from: number, step: number): void => {
      for (let node = 0; node < nodeCount; node++)
        all[stride * table + 1 + node] = values[from + step * node];
    };
    for (const [step, table] of STEP_TABLES) copy(table, steps, step, STEP.count);
    for (let base = 0; base < AMBIGUOUS; base++) copy(BAND.EMISSIONS + base, emissions, base, 4);
    return tableOf;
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
  for (
    let row = end.row, node = end.node, state: number = BAND.FROM_MATCH;
    row >= 0 && state !== BAND.FROM_START;
  ) {
    const cell = trace[rowStarts[row] + node];
    if (state === BAND.FROM_INSERT) {
      state = cell & BAND.INSERT_EXTENDED ? BAND.FROM_INSERT : BAND.FROM_MATCH;
      row--;
    } else if (state === BAND.FROM_DELETE) {
      state = cell & BAND.DELETE_EXTENDED ? BAND.FROM_DELETE : BAND.FROM_MATCH;
      node--;
    } else {
      path.bases.push(first + row);
      path.nodes.push(node);
      const resumes = (cell & BAND.FROM) === BAND.FROM_RESUME;
      state = resumes ? BAND.FROM_MATCH : cell & BAND.FROM;
      node = resumes ? resumed[2 * row + 1] : node - 1;
      row = resumes ? resumed[2 * row] : row - 1;
    }
  }
  return { bases: path.bases.reverse(), nodes: path.nodes.reverse() };
}
