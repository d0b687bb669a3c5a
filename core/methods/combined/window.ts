import { type Belief, OPEN } from './belief.ts';

/** How many bases' worth of columns an end window spans: a multiple of its own bases, and some more. */
const END_REACH = { times: 1.5, plus: 30 };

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
}

/** Finds a query's windows, reusing the same objects. */
export class WindowList {
  private readonly occupancy: Float32Array;
  private readonly windows: Window[] = [];

  constructor(occupancy: Float32Array) {
    this.occupancy = occupancy;
  }

  find(belief: Belief): readonly Window[] {
    const { settled, length } = belief;
    let count = 0;
    for (let start = 0, end = 0; start < length; start = ++end) {
      if (settled[start] !== OPEN) continue;
      while (end < length && settled[end] === OPEN) end++;
      const window = (this.windows[count++] ??= new Window());
      window.start = start;
      window.end = end;
      window.freeStart = start === 0;
      window.freeEnd = end === length;
      window.from = window.freeStart ? belief.firstColumn : settled[start - 1] + 1;
      window.to = window.freeEnd ? belief.endColumn : settled[end];
      if (window.freeStart !== window.freeEnd) this.limitReach(window, belief);
    }
    return this.windows.slice(0, count);
  }

  /** Keeps a window at one end of the query, now and later, to the columns that its bases could reach from the other side. */
  private limitReach(window: Window, belief: Belief): void {
    const { occupancy } = this;
    let reach = END_REACH.times * (window.end - window.start) + END_REACH.plus;
    if (window.freeStart) {
      for (window.from = window.to; window.from > belief.firstColumn && reach > 0;)
        reach -= occupancy[--window.from];
      belief.firstColumn = window.from;
    } else {
      for (window.to = window.from; window.to < belief.endColumn && reach > 0;)
        reach -= occupancy[window.to++];
      belief.endColumn = window.to;
    }
  }
}
