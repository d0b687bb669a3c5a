import { type PairTable, UNPAIRED, pairList } from '../../model/structure.ts';
import { helicesOf } from '../../structure/helices.ts';
import { plantings } from './detours.ts';
import { PAIR_WIDTH, type Points, distance, pointAt } from './geometry.ts';
import type { Obstacles } from './obstacles.ts';
import { Subdrawing } from './subdrawing.ts';

/** The most bases of a branch that is drawn anew to join its pairs, and to make room. */
const LARGEST = { torn: 130, inTheWay: 300 };
/** A pair is torn if its bases are not within these shares of the usual width apart. */
const WIDTH_SHARE = { least: 0.6, most: 1.35 };
/** Unpaired bases of a junction, on each side of a branch, that go with it. */
const LONGEST_LEAD = 3;
/** Steps by which a branch may stand off from its loop, to join its pairs, and to make room. */
const STAND_OFFS = { torn: [0], inTheWay: [0, 1.5, 4] };

/** A row whose bases all have a place, and whose whole backbone is among the obstacles. */
export interface PlacedRow {
  readonly points: Points;
  readonly obstacles: Obstacles;
  readonly pairs: PairTable;
  /** 1 where the chain goes clockwise round the loop that follows a base. */
  senseAfter(base: number): number;
}

/** Draws small branches of a row anew, from the row's own pairs, where that touches nothing. */
export class Branches {
  readonly row: PlacedRow;
  private readonly nested: PairTable;
  /** Steps between the bases of most pairs, which is another program's choice on a saved drawing. */
  private readonly usualWidth: number;

  /** `isApart` knows the pairs that a saved drawing does not have as a stem. */
  constructor(row: PlacedRow, isApart: (five: number, three: number) => boolean) {
    this.row = row;
    // So the drawing decides which of two long-range helices that cross is the pseudoknot.
    const stems = row.pairs.slice();
    for (const [five, three] of pairList(row.pairs))
      if (three - five > LARGEST.torn && isApart(five, three)) stems[five] = stems[three] = UNPAIRED;
    this.nested = helicesOf(stems).nested;
    const widths = Float64Array.from(pairList(this.nested), ([five]) => this.widthOf(five)).sort();
    this.usualWidth = widths[widths.length >> 1] ?? PAIR_WIDTH;
  }

  /** Redraws each branch from its outermost torn pair on, unless the layout means that pair to lie apart. */
  joinTornPairs(isMeant: (five: number, three: number) => boolean): void {
    for (const [five, three] of pairList(this.nested)) {
      if (three - five > LARGEST.torn || !this.isTorn(five) || isMeant(five, three)) continue;
      this.around(five, LARGEST.torn).some((first) => this.redraw(first, STAND_OFFS.torn));
    }
  }

  /** Redraws the smallest branch that holds either segment, and that has a free place. Says whether there was one. */
  moveAside(one: number, other: number, tried: Set<number>): boolean {
    const sizeOf = (five: number): number => this.nested[five] - five;
    return [one, other]
      .flatMap((segment) => this.around(this.enclosing(segment + 1), LARGEST.inTheWay))
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .some((five) => !tried.has(five) && tried.add(five) && this.redraw(five, STAND_OFFS.inTheWay));
  }

  private widthOf(five: number): number {
    return distance(pointAt(this.row.points, five), pointAt(this.row.points, this.nested[five]));
  }

  private isTorn(five: number): boolean {
    const width = this.widthOf(five);
    return (
      width < WIDTH_SHARE.least * Math.min(PAIR_WIDTH, this.usualWidth) ||
      width > WIDTH_SHARE.most * Math.max(PAIR_WIDTH, this.usualWidth)
    );
  }

  /** The 5′ base of the innermost pair that opens before a base and closes at it or later; −1 if there is none. */
  private enclosing(base: number): number {
    let at = base - 1;
    while (at >= 0 && this.nested[at] < base) at = (this.nested[at] === UNPAIRED ? at : this.nested[at]) - 1;
    return at;
  }

  /** From the inside out: this pair, and the first of each stem that leads to it. A pair is given by its 5′ base. */
  private around(five: number, largest: number): number[] {
    const { nested } = this;
    const found: number[] = [];
    for (let at = five; at >= 0 && nested[at] - at <= largest; at = this.enclosing(at))
      if (at === five || nested[at - 1] !== nested[at] + 1) found.push(at);
    return found;
  }

  /** The two bases that stay where they are when the branch from this pair on is redrawn. */
  private anchorsOf(five: number): [number, number] {
    const { nested } = this;
    const three = nested[five];
    let [before, after] = [five - 1, three + 1];
    while (nested[before] === UNPAIRED) before--;
    while (nested[after] === UNPAIRED) after++;
    return nested[before] === after
      ? [before, after]
      : [Math.max(before, five - LONGEST_LEAD - 1), Math.min(after, three + LONGEST_LEAD + 1)];
  }

  private redraw(five: number, standOffs: readonly number[]): boolean {
    const { points, obstacles, pairs } = this.row;
    const [before, after] = this.anchorsOf(five);
    if (before < 0 || after >= pairs.length) return false;
    const [x, y] = [points.x.slice(before, after), points.y.slice(before, after)];
    const sense = this.row.senseAfter(before);
    const stretch = { points, pairs, first: before + 1, last: after - 1, sense };
    obstacles.remove(before, after);
    const ways = plantings(stretch, new Subdrawing(this.nested, five, this.nested[five], sense), standOffs);
    while (!ways.next().done) if (obstacles.tryAdd(before, after)) return true;
    points.x.set(x, before);
    points.y.set(y, before);
    obstacles.add(before, after);
    return false;
  }
}
