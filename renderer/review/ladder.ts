import { type Folded, fold, helixOf } from '../../core/curate/review/describe.ts';
import type { Frame } from '../../core/model/alignment.ts';
import { MASK_OF, type PairKind, pairKind } from '../../core/model/bases.ts';
import { type Row, baseAt } from '../../core/model/row.ts';
import { type Span, within } from '../../core/model/span.ts';
import { UNPAIRED } from '../../core/model/structure.ts';
import type { NamedHelix } from '../../core/structure/names.ts';

/** Steps along a helix that one drawing holds, the loop included. */
export const MOST_STEPS = 15;
/** Unpaired bases in a row that are drawn; a longer run shows its ends and a count. */
const MOST_UNPAIRED = { side: 4, loop: 10 };
/** Steps from the helix's axis to a paired base, and to one that bulges. */
const ACROSS = { paired: 1, bulged: 1.9 };
/** Bases drawn beyond either end of a strand. */
const FLANK = 1;

/** A base, or a count of bases left out, at so many steps across from the axis and up from the bottom. */
export interface Letter {
  readonly x: number;
  readonly y: number;
  readonly text: string;
  /** Undefined for a count. */
  readonly base?: number;
  /** `lost` if it pairs in the present placement and no longer does, else `moved` if it is in another column. */
  readonly change?: 'lost' | 'moved';
}

export interface Rung {
  readonly y: number;
  readonly kind: PairKind;
  /** Whether the present placement lacks it. */
  readonly isGained: boolean;
}

/** Part of a helix, drawn upright: its 5′ strand rises on the left. */
export interface Ladder {
  readonly letters: readonly Letter[];
  readonly rungs: readonly Rung[];
  /** In steps. */
  readonly height: number;
}

/** A base, or minus the number of bases that are left out there. */
type Item = number;

/** One step up the helix. */
interface Level {
  readonly left?: Item;
  readonly right?: Item;
  readonly isRung?: boolean;
}

/** The place's helix in each of some placements of a row, the present one first. Empty where it has no helix. */
export function laddersOf(
  frame: Frame,
  row: Row,
  place: Span,
  placements: readonly Int32Array[],
): (Ladder | undefined)[] {
  const helix = helixOf(frame, row, place);
  if (!helix) return [];
  const folded = placements.map((columns) => fold(frame, row, columns));
  const [now] = folded;
  const changes = (base: number): boolean =>
    folded.some(({ carried }) => carried[base] !== now.carried[base]);
  const moves = (base: number): boolean => placements.some((columns) => columns[base] !== now.columns[base]);
  // What decides between the placements is drawn before what is merely in the place.
  const interest = (item: Item | undefined): number =>
    item === undefined || item < 0
      ? 0
      : 4 * Number(changes(item)) + 2 * Number(moves(item)) + Number(within(place, item));
  const pairs = folded.map((one) => pairsOf(one, helix));
  const all = pairs.flat();
  if (all.length === 0) return [];
  const outer = {
    from: Math.min(...all.map(([five]) => five)),
    to: Math.max(...all.map(([, three]) => three)) + 1,
  };
  return folded.map((one, at) =>
    pairs[at].length > 0 ? draw(one, now, pairs[at], outer, interest) : undefined,
  );
}

function pairsOf({ columns, carried }: Folded, { five }: NamedHelix): [number, number][] {
  return five
    .map((column) => baseAt(columns, column))
    .flatMap((base): [number, number][] =>
      base >= 0 && carried[base] !== UNPAIRED ? [[base, carried[base]]] : [],
    );
}

function draw(
  one: Folded,
  now: Folded,
  pairs: readonly [number, number][],
  outer: Span,
  interest: (item: Item | undefined) => number,
): Ladder {
  const { bases, carried } = one;
  const levels: Level[] = [];
  const addUnpaired = (left: Item[], right: Item[]): void => {
    for (let at = 0; at < Math.max(left.length, right.length); at++)
      levels.push({ left: left[at], right: right[at] });
  };
  const side = (from: number, to: number): Item[] =>
    itemsOf(Math.max(0, from), Math.min(bases.length, to), MOST_UNPAIRED.side);
  // The flanks are set against the first pair, not against the drawing's foot.
  addUnpaired(side(outer.from - FLANK, pairs[0][0]).reverse(), side(pairs[0][1] + 1, outer.to + FLANK));
  levels.reverse();
  pairs.forEach(([five, three], at) => {
    if (at > 0) addUnpaired(side(pairs[at - 1][0] + 1, five), side(three + 1, pairs[at - 1][1]).reverse());
    levels.push({ left: five, right: three, isRung: true });
  });
  const [five, three] = pairs[pairs.length - 1];
  const inside = { from: five + 1, to: three };
  const isHairpin = !carried.subarray(inside.from, inside.to).some((partner) => within(inside, partner));
  if (!isHairpin) addUnpaired(side(five + 1, five + 2 + FLANK), side(three - 1 - FLANK, three).reverse());
  const loop = isHairpin ? itemsOf(inside.from, inside.to, MOST_UNPAIRED.loop) : [];
  const radius = Math.max(ACROSS.paired, ((loop.length + 2.5) / (2 * Math.PI)) * 1.15);
  const rise = Math.sqrt(radius ** 2 - ACROSS.paired ** 2);
  const loopSteps =
    loop.length > 0 ? Math.ceil(radius + rise + 0.4 + (loop.some((item) => item < 0) ? 0.7 : 0)) : 0;

  const scores = levels.map(({ left, right }) => interest(left) + interest(right));
  const kept = bestWindow(
    scores,
    loop.reduce((sum, item) => sum + interest(item), 0),
    loopSteps,
  );
  const letters: Letter[] = [];
  const rungs: Rung[] = [];
  const add = (item: Item | undefined, x: number, y: number): void => {
    if (item === undefined) return;
    if (item < 0) return void letters.push({ x, y, text: `+${-item}` });
    const isLost = now.pairs[item] !== UNPAIRED && one.pairs[item] === UNPAIRED;
    const change = isLost ? 'lost' : one.columns[item] !== now.columns[item] ? 'moved' : undefined;
    letters.push({ x, y, base: item, change, text: String.fromCharCode(bases[item]).toUpperCase() });
  };
  levels.slice(kept.from, kept.to).forEach(({ left, right, isRung }, y) => {
    const x = isRung ? ACROSS.paired : ACROSS.bulged;
    add(left, -x, y);
    add(right, x, y);
    if (isRung && left !== undefined && right !== undefined)
      rungs.push({
        y,
        kind: pairKind(MASK_OF[bases[left]], MASK_OF[bases[right]]),
        isGained: one.pairs[left] === right && now.pairs[left] !== right,
      });
  });
  const top = kept.to - kept.from - 1;
  if (kept.hasLoop) {
    const start = Math.asin(ACROSS.paired / radius);
    loop.forEach((item, at) => {
      const angle = start + ((at + 1) * (2 * Math.PI - 2 * start)) / (loop.length + 1);
      // A count is wider than a letter, so it stands outside the ring.
      const far = radius + (item < 0 ? 0.7 : 0);
      add(item, -far * Math.sin(angle), top + 0.4 + rise - far * Math.cos(angle));
    });
  }
  return { letters, rungs, height: top + 1 + (kept.hasLoop ? loopSteps : 0) };
}

/** The levels that fit into one drawing and hold the most interest; of equal ones, those nearest the middle. The loop is drawn whole or not at all. */
function bestWindow(
  scores: readonly number[],
  loopScore: number,
  loopSteps: number,
): Span & { hasLoop: boolean } {
  const { length } = scores;
  const sum = (from: number, to: number): number =>
    scores.slice(from, to).reduce((total, score) => total + score, 0);
  const withLoop = { from: Math.max(0, length + loopSteps - MOST_STEPS), to: length, hasLoop: true };
  const plain = Array.from({ length: Math.max(1, length - MOST_STEPS + 1) }, (_, from) => ({
    from,
    to: Math.min(length, from + MOST_STEPS),
    hasLoop: false,
  }));
  const most = Math.max(...plain.map(({ from, to }) => sum(from, to)));
  if (loopSteps > 0 && sum(withLoop.from, length) + loopScore >= most) return withLoop;
  const best = plain.filter(({ from, to }) => sum(from, to) === most);
  return best[best.length >> 1];
}

function itemsOf(from: number, to: number, most: number): Item[] {
  const run = (start: number, length: number): Item[] => Array.from({ length }, (_, at) => start + at);
  if (to - from <= most) return run(from, Math.max(0, to - from));
  const shown = (most - 1) >> 1;
  return [...run(from, shown), from - to + 2 * shown, ...run(to - shown, shown)];
}
