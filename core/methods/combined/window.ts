import type { Address } from '../../kernels/kernel.ts';
import { NO_SITE, type Posterior } from './posterior.ts';

/** How many bases' worth of sites an end window spans: a multiple of its own bases, and some more. */
const END_REACH = { times: 1.5, plus: 30 };

/** A run of open bases, `start` up to `end`, and the sites that they may take, `from` up to `to`. */
export class Window {
  start = 0;
  end = 0;
  from = 0;
  to = 0;
  /** Whether it holds the query's first or last base, which may lie in any site or hang over. */
  freeStart = false;
  freeEnd = false;
  /** The address and number of its graph's nodes, the start and end nodes included. */
  nodes = 0 as Address<'nodes'>;
  nodeCount = 0;
  /** The address and number of the cells that its posterior left open, last first. */
  cells = 0 as Address<'cells'>;
  cellCount = 0;
}

/** Finds a query's windows, reusing the same objects. */
export class WindowList {
  private readonly occupancy: Float32Array;
  private readonly windows: Window[] = [];

  constructor(occupancy: Float32Array) {
    this.occupancy = occupancy;
  }

  find(posterior: Posterior): readonly Window[] {
    const { anchored, length } = posterior;
    let count = 0;
    for (let start = 0, end = 0; start < length; start = ++end) {
      if (anchored[start] !== NO_SITE) continue;
      while (end < length && anchored[end] === NO_SITE) end++;
      this.windows[count] ??= new Window();
      const window = this.windows[count++];
      window.start = start;
      window.end = end;
      window.freeStart = start === 0;
      window.freeEnd = end === length;
      window.from = window.freeStart ? posterior.firstSite : anchored[start - 1] + 1;
      window.to = window.freeEnd ? posterior.endSite : anchored[end];
      if (window.freeStart !== window.freeEnd) this.limitReach(window, posterior);
    }
    return this.windows.slice(0, count);
  }

  /** Keeps a window at one end of the query, now and later, to the sites that its bases could reach from the other side. */
  private limitReach(window: Window, posterior: Posterior): void {
    const { occupancy } = this;
    let reach = END_REACH.times * (window.end - window.start) + END_REACH.plus;
    if (window.freeStart) {
      for (window.from = window.to; window.from > posterior.firstSite && reach > 0; window.from--)
        reach -= occupancy[window.from - 1];
      posterior.firstSite = window.from;
    } else {
      for (window.to = window.from; window.to < posterior.endSite && reach > 0; window.to++)
        reach -= occupancy[window.to];
      posterior.endSite = window.to;
    }
  }
}
