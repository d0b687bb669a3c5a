import { type Belief, OPEN } from './belief.ts';

/** A run of open bases, `start` up to `end`, and the columns that they may take, `from` up to `to`. */
export class Window {
  start = 0;
  end = 0;
  from = 0;
  to = 0;
  /** Whether it holds the query's first or last base, which may lie in any column or hang over. */
  freeStart = false;
  freeEnd = false;
  /** The address and number of its graph's nodes, the start and end nodes included. */
  nodes = 0;
  nodeCount = 0;
  /** The address and number of the cells that its posterior left open, last first. */
  cells = 0;
  cellCount = 0;

  /** Moves to the next run of open bases at or after `base`; false when there is none. */
  advance({ settled, length }: Belief, base: number, columns: number): boolean {
    let start = base;
    while (start < length && settled[start] !== OPEN) start++;
    let end = start;
    while (end < length && settled[end] === OPEN) end++;
    this.start = start;
    this.end = end;
    this.freeStart = start === 0;
    this.freeEnd = end === length;
    this.from = this.freeStart ? 0 : settled[start - 1] + 1;
    this.to = this.freeEnd ? columns : settled[end];
    this.nodeCount = this.cellCount = 0;
    return start < length;
  }
}
