import * as CELL from '../../../kernels/assembly/combined/records/cell.ts';
import * as NODE from '../../../kernels/assembly/combined/records/node.ts';
import type { CombinedKernel } from '../../../kernels/combined.ts';
import { GATE, type Lattice } from '../lattice.ts';
import { NO_SITE, type Posterior } from '../posterior.ts';
import { MOST_CELLS } from '../rescore.ts';
import type { Slices } from '../slices.ts';
import type { Window } from '../window.ts';
import type { Correction, Observer } from './observer.ts';

/** Bases freed on either side of an anchor that the present placement contradicts. */
const PAD = 3;
/** The probability from which a link off the present path stays in the lattice. */
const LEAST_LINK = 1e-5;

/** Where a row's bases now lie, and what of that may change. */
export interface Present {
  /** Each base's site, or `NO_SITE` in a column that the reference leaves empty. */
  readonly sites: Int32Array;
  /** For each base, whether it must stay. */
  readonly held: Uint8Array;
  /** Whether no base may move into a site. */
  readonly isClosed: (site: number) => boolean;
}

interface Cell {
  readonly node: number;
  readonly used: number;
  readonly posterior: number;
}

/**
 * Keeps a row's present placement in the lattice, however poor, so that it is weighed by the same
 * scores as its rivals. The placer must be told to prune no link: that is done here.
 */
export class PresentPath implements Observer {
  /** The sites of the present placement as the model sees it: a base in a site without a node is inserted. */
  sites = new Int32Array(0);
  /** The base of each state of the lattice; −1 for a gate. */
  baseOf = new Int32Array(0);
  /** The windows that reached the lattice. */
  windows: Window[] = [];
  lattice: Lattice | undefined;
  /** The lattice with its final weights. They hold until the placer is used again. */
  slices: Slices | undefined;
  /** For each base, whether the latest pass had it in a window. */
  isOpen = new Uint8Array(0);
  private readonly kernel: CombinedKernel;
  private present!: Present;

  constructor(kernel: CombinedKernel) {
    this.kernel = kernel;
  }

  begin(present: Present): void {
    this.present = present;
    this.sites = present.sites.slice();
    this.windows = [];
    this.lattice = this.slices = undefined;
  }

  anchored({ anchored, length, hasFirstPass }: Posterior): void {
    const { sites, held } = this.present;
    const freed = new Uint8Array(length);
    for (let base = 0; base < length; base++)
      if (anchored[base] !== NO_SITE && anchored[base] !== sites[base])
        freed.fill(1, Math.max(0, base - PAD), base + PAD + 1);
    for (let base = 0; base < length; base++) {
      if (held[base]) anchored[base] = sites[base];
      // The second pass has bands only where the first had a window.
      else if (freed[base] && (!hasFirstPass || this.isOpen[base])) anchored[base] = NO_SITE;
    }
    this.isOpen = freed.map((_, base) => Number(anchored[base] === NO_SITE));
  }

  opened(window: Window): void {
    if (window.cellCount === 0) return;
    const { sites } = this;
    const { ints } = this.kernel;
    const siteOf = (node: number): number => ints[(node >> 2) + NODE.SITE];
    const cells = this.readCells(window);
    const isPresent = ({ node, used }: Cell): boolean => siteOf(node) === sites[window.start + used - 1];
    const known = new Map(cells.filter(isPresent).map((cell) => [cell.used, cell]));
    const own = this.presentCells(window).map((cell) => known.get(cell.used) ?? cell);
    const room = MOST_CELLS.perBase * (window.end - window.start) + MOST_CELLS.plus - own.length;
    const rivals = cells
      .filter((cell) => !isPresent(cell) && !this.present.isClosed(siteOf(cell.node)))
      .sort((a, b) => b.posterior - a.posterior)
      .slice(0, room)
      // The rescorer links across a base only if its cells leave a chance that it is inserted.
      .map((cell) => (sites[window.start + cell.used - 1] === NO_SITE ? { ...cell, posterior: 0 } : cell));
    this.writeCells(
      window,
      [...own, ...rivals].sort((a, b) => b.node - a.node || b.used - a.used),
    );
    this.windows.push(window);
  }

  linked(lattice: Lattice, correct: Correction | undefined): Correction {
    this.lattice = lattice;
    this.findBases(lattice);
    this.prune(lattice);
    return (slices) => {
      correct?.(slices);
      this.slices = slices;
    };
  }

  private presentCells({ start, end, nodes, nodeCount }: Window): Cell[] {
    const { sites } = this;
    const { ints } = this.kernel;
    const siteOf = (index: number): number => ints[(nodes >> 2) + NODE.WORDS * index + NODE.SITE];
    const cells: Cell[] = [];
    for (let base = start, index = 1; base < end; base++) {
      while (index < nodeCount - 1 && siteOf(index) < sites[base]) index++;
      if (index < nodeCount - 1 && siteOf(index) === sites[base])
        cells.push({ node: nodes + NODE.BYTES * index, used: base - start + 1, posterior: 0 });
      else sites[base] = NO_SITE;
    }
    return cells;
  }

  private readCells({ cells, cellCount }: Window): Cell[] {
    const { ints, floats } = this.kernel;
    return Array.from({ length: cellCount }, (_, index) => {
      const cell = (cells >> 2) + CELL.WORDS * index;
      return {
        node: ints[cell + CELL.NODE],
        used: ints[cell + CELL.USED],
        posterior: floats[cell + CELL.POSTERIOR],
      };
    });
  }

  private writeCells(window: Window, cells: readonly Cell[]): void {
    window.cells = this.kernel.allocate(4 * CELL.WORDS * cells.length);
    window.cellCount = cells.length;
    const { ints, floats } = this.kernel;
    cells.forEach(({ node, used, posterior }, index) => {
      const cell = (window.cells >> 2) + CELL.WORDS * index;
      ints[cell + CELL.NODE] = node;
      ints[cell + CELL.USED] = used;
      floats[cell + CELL.POSTERIOR] = posterior;
    });
  }

  /** Windows lie in the kernel's memory in order, as their states do in the lattice. */
  private findBases({ states, cell }: Lattice): void {
    const { ints } = this.kernel;
    const reached = new Set<Window>();
    this.baseOf = new Int32Array(states).fill(-1);
    for (let state = 0, index = 0; state < states; state++) {
      if (cell[state] === GATE) continue;
      while (index + 1 < this.windows.length && this.windows[index + 1].cells >> 2 <= cell[state]) index++;
      this.baseOf[state] = this.windows[index].start + ints[cell[state] + CELL.USED] - 1;
      reached.add(this.windows[index]);
    }
    this.windows = [...reached];
  }

  private prune({ states, cell, site, firstLink, source, weight }: Lattice): void {
    const reached = new Float64Array(states);
    reached[0] = 1;
    for (let state = 1, lastPresent = 0; state < states; state++) {
      const isPresent = cell[state] === GATE || site[state] === this.sites[this.baseOf[state]];
      for (let link = firstLink[state]; link < firstLink[state + 1]; link++) {
        const probability = reached[source[link]] * weight[link];
        reached[state] += probability;
        if (!(probability > LEAST_LINK) && !(isPresent && source[link] === lastPresent)) weight[link] = 0;
      }
      if (isPresent) lastPresent = state;
    }
  }
}
