import { GraphAffineKernel, type GraphProblem } from '../../kernels/graph-affine.ts';
import { Scratch } from '../../model/buffers.ts';
import { InputError } from '../../model/input-error.ts';
import type { Band } from '../../search/guide.ts';
import { UNPLACED } from '../method.ts';
import { SCALE, type Template } from './template.ts';
import { type GraphPath, traceBack } from './traceback.ts';

const ANY_LENGTH = 0x3fffffff;

export interface GapRules {
  readonly gapOpen: number;
  readonly gapExtend: number;
  /** Whether an insertion may be no longer than the free columns where it falls. */
  readonly forbid: boolean;
}

export interface Overlap extends GraphPath {
  readonly columns: Int32Array;
}

/** Aligns queries to templates with affine gaps that are free at the ends (the paper's sections 2.3, 2.5 and 2.6). */
export class OverlapAligner {
  private readonly kernel = new GraphAffineKernel();
  private readonly perNode = new Scratch();
  private readonly perBase = new Scratch();
  private readonly rules: GapRules;

  constructor(rules: GapRules) {
    if (rules.gapExtend > rules.gapOpen) throw new InputError('--gap-extend is above --gap-open', 'lower it');
    this.rules = rules;
  }

  /** The path's nodes are overwritten by the next call. */
  align(masks: Uint8Array, template: Template, band: Band): Overlap {
    const banded = this.solve(masks, template, band);
    // The band may demand an insertion that is forbidden, or lie across a row's deletion.
    return banded.score > -Infinity ? banded : this.solve(masks, template);
  }

  private solve(masks: Uint8Array, template: Template, band?: Band): Overlap {
    const { columns, edgeStarts, edges, scores, lines } = template;
    const { gapOpen, gapExtend, forbid } = this.rules;
    const { length } = columns;
    // `next` is the column of each node's nearest successor; −1 for a node with none.
    const [next, lows, highs, rooms] = this.perNode.take(length, 4);
    next.fill(-1);
    for (let node = length - 1; node >= 0; node--) {
      const column = columns[node];
      for (let edge = edgeStarts[node]; edge < edgeStarts[node + 1]; edge++) next[edges[edge]] = column;
      lows[node] = band ? band.low[column] & ~3 : 0;
      highs[node] = ((band ? band.high[column] : masks.length) + 4) & ~3;
      rooms[node] = forbid ? Math.max(0, next[node] - column - 1) : ANY_LENGTH;
    }
    const [open, extend] = [Math.round(SCALE * gapOpen), Math.round(SCALE * gapExtend)];
    const problem: GraphProblem = {
      edgeStarts,
      edges,
      lows,
      highs,
      rooms,
      scores,
      lines,
      masks,
      open,
      extend,
    };
    const { score, nodes } = traceBack(
      problem,
      this.kernel.fill(problem),
      (node) => next[node] < 0,
      this.perBase.take(masks.length, 1)[0],
    );
    const placed = new Int32Array(nodes.length);
    for (let base = 0; base < nodes.length; base++)
      placed[base] = nodes[base] < 0 ? UNPLACED : columns[nodes[base]];
    return { score: score / SCALE, nodes, columns: placed };
  }
}
