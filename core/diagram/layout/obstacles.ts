import { type Point, type Points, distance, pointAt, segmentDistance, segmentsCross } from './geometry.ts';

/** Steps that a base keeps from every other base, and from backbone that is not its own. */
export const CLEARANCE = { base: 0.66, backbone: 0.5 };
const NONE: readonly number[] = [];
const CELL = 3;
const CELLS_PER_ROW = 1 << 14;

/** The backbone drawn so far, in a grid. Segment `n` joins bases `n` and `n + 1`. */
export class Obstacles {
  private readonly points: Points;
  private readonly cells = new Map<number, number[]>();
  private readonly filled: number[][] = [];

  constructor(points: Points) {
    this.points = points;
  }

  /** Adds the backbone from base `first` to base `last`, whatever it touches. */
  add(first: number, last: number): void {
    for (let segment = first; segment < last; segment++) {
      this.someCell(segment, 0, (key) => {
        const cell = this.cells.get(key) ?? [];
        if (cell.push(segment) === 1) this.cells.set(key, cell);
        this.filled.push(cell);
        return false;
      });
    }
  }

  /** Takes it away again. Its bases must not have moved since it was added. */
  remove(first: number, last: number): void {
    for (let segment = first; segment < last; segment++) {
      this.someCell(segment, 0, (key) => {
        const kept = this.cells.get(key)?.filter((other) => other !== segment);
        if (kept) this.cells.set(key, kept);
        return false;
      });
    }
  }

  /** The other segments that may be within `margin` of one. */
  near(segment: number, margin: number): number[] {
    const found = new Set<number>();
    this.someCell(segment, margin, (key) => {
      for (const other of this.cells.get(key) ?? NONE) if (other !== segment) found.add(other);
      return false;
    });
    return [...found];
  }

  /** Adds it only if it keeps clear of the rest and of itself. */
  tryAdd(first: number, last: number): boolean {
    const before = this.filled.length;
    for (let segment = first; segment < last; segment++) {
      if (this.touchesAny(segment)) {
        for (const cell of this.filled.splice(before)) cell.pop();
        return false;
      }
      this.add(segment, segment + 1);
    }
    return true;
  }

  /** How many segments from base `first` to base `last` would touch the rest. Stops counting at `limit`. */
  countTouching(first: number, last: number, limit: number): number {
    let count = 0;
    for (let segment = first; segment < last && count < limit; segment++)
      count += Number(this.touchesAny(segment));
    return count;
  }

  /** Whether no backbone passes within `radius` of a point. */
  isFree(point: Point, radius: number): boolean {
    const { x, y } = this.points;
    return !this.someCellIn(point.x, point.y, point.x, point.y, radius, (key) => {
      for (const at of this.cells.get(key) ?? NONE) {
        if (segmentDistance(point.x, point.y, x[at], y[at], x[at + 1], y[at + 1]) < radius) return true;
      }
      return false;
    });
  }

  private touchesAny(segment: number): boolean {
    return this.someCell(
      segment,
      CLEARANCE.base,
      (key) => this.cells.get(key)?.some((other) => this.touch(segment, other)) ?? false,
    );
  }

  private touch(one: number, other: number): boolean {
    const { points } = this;
    const { x, y } = points;
    const crowds = (base: number, segment: number): boolean =>
      base !== segment &&
      base !== segment + 1 &&
      (segmentDistance(x[base], y[base], x[segment], y[segment], x[segment + 1], y[segment + 1]) <
        CLEARANCE.backbone ||
        Math.min(this.apart(base, segment), this.apart(base, segment + 1)) < CLEARANCE.base);
    if (crowds(one, other) || crowds(one + 1, other) || crowds(other, one) || crowds(other + 1, one))
      return true;
    return segmentsCross(
      pointAt(points, one),
      pointAt(points, one + 1),
      pointAt(points, other),
      pointAt(points, other + 1),
    );
  }

  private apart(a: number, b: number): number {
    return distance(pointAt(this.points, a), pointAt(this.points, b));
  }

  /** A long segment is taken a cell's length at a time, so that it does not fill its whole bounding box. */
  private someCell(segment: number, margin: number, test: (key: number) => boolean): boolean {
    const { x, y } = this.points;
    const pieces = Math.ceil(this.apart(segment, segment + 1) / CELL) || 1;
    const dx = (x[segment + 1] - x[segment]) / pieces;
    const dy = (y[segment + 1] - y[segment]) / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      const fromX = x[segment] + piece * dx;
      const fromY = y[segment] + piece * dy;
      if (this.someCellIn(fromX, fromY, fromX + dx, fromY + dy, margin, test)) return true;
    }
    return false;
  }

  private someCellIn(
    ax: number,
    ay: number,
    bx: number,
    by: number,
    margin: number,
    test: (key: number) => boolean,
  ): boolean {
    for (
      let row = Math.floor((Math.min(ay, by) - margin) / CELL);
      row * CELL <= Math.max(ay, by) + margin;
      row++
    ) {
      for (
        let column = Math.floor((Math.min(ax, bx) - margin) / CELL);
        column * CELL <= Math.max(ax, bx) + margin;
        column++
      ) {
        if (test(row * CELLS_PER_ROW + column)) return true;
      }
    }
    return false;
  }
}
