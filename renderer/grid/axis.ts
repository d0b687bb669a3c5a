export interface AxisShape {
  /** Cells along the axis. */
  readonly count: number;
  /** Of one cell, in CSS pixels like every length here. */
  readonly size: number;
  /** The room that there is to show them in. */
  readonly extent: number;
  /** So many cells at the start do not scroll. */
  readonly frozen: number;
}

/** Cells kept between the cursor and the edge that it nears. */
const MARGIN_CELLS = 2;

/** One direction of a scrolled grid: turns cells into pixels and back. */
export class Axis implements AxisShape {
  readonly count: number;
  readonly size: number;
  readonly extent: number;
  readonly frozen: number;
  readonly maxOffset: number;
  /** How far it is scrolled. */
  readonly offset: number;
  /** The scrolling cells in sight are `first` up to `end`. */
  readonly first: number;
  readonly end: number;

  constructor({ count, size, extent, frozen }: AxisShape, offset: number) {
    this.count = count;
    this.size = size;
    this.extent = extent;
    // However many are pinned, half the room is left for the rest.
    this.frozen = Math.min(frozen, Math.floor(extent / size / 2));
    this.maxOffset = Math.max(0, count * size - extent);
    this.offset = clamp(offset, 0, this.maxOffset);
    this.first = this.frozen + Math.floor(this.offset / size);
    this.end = Math.min(count, Math.ceil((this.offset + extent) / size));
  }

  /** Where a cell starts. */
  position(index: number): number {
    return index * this.size - (index < this.frozen ? 0 : this.offset);
  }

  /** The cell at a pixel, which may be before the first or past the last. */
  indexAt(pixel: number): number {
    const isFrozen = pixel >= 0 && pixel < this.frozen * this.size;
    return Math.floor((pixel + (isFrozen ? 0 : this.offset)) / this.size);
  }

  inSight(index: number): boolean {
    return index >= 0 && (index < this.frozen || (index >= this.first && index < this.end));
  }

  /** Every cell in sight, in order. */
  visible(): number[] {
    const indices = Array.from({ length: this.frozen }, (_, index) => index);
    for (let index = this.first; index < this.end; index++) indices.push(index);
    return indices;
  }

  /** How many scrolling cells fit. */
  get page(): number {
    return Math.max(1, Math.floor(this.extent / this.size) - this.frozen);
  }

  /** The offset that puts a cell in the middle. */
  centring(index: number): number {
    return (index + 0.5 - this.frozen / 2) * this.size - this.extent / 2;
  }

  /** The offset that shows a cell: the least change for one that is near, and the middle for one that is far. */
  showing(index: number): number {
    if (index < this.frozen) return this.offset;
    const margin = Math.min(MARGIN_CELLS, Math.floor((this.page - 1) / 2));
    const least = (index + 1 + margin) * this.size - this.extent;
    const offset = clamp(this.offset, least, (index - this.frozen - margin) * this.size);
    const isFar = Math.abs(offset - this.offset) > (2 * margin + 2) * this.size;
    return isFar ? this.size * Math.round(this.centring(index) / this.size) : offset;
  }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}
