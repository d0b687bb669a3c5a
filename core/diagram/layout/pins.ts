import { baseAt } from '../../model/row.ts';
import { type PairTable, UNPAIRED } from '../../model/structure.ts';
import { type Points, distance, pointAt } from './geometry.ts';
import type { Layout } from './layout.ts';

// The bases of a row that keep the layout's places, whatever lies between them.

/** A branch of up to this many bases moves if both strands that lead to it are this many steps too long or too short. */
const DISPLACED = { bases: 120, slack: 2 };

/** On a template that was made of the row itself. */
export function ownPins({ template: { nested } }: Layout): number[] {
  const pins = Array.from(nested.keys()).filter((slot) => nested[slot] !== UNPAIRED);
  return pins.length === 0 && nested.length > 0 ? [0] : pins;
}

/** A base whose partner is deleted belongs to a loop in this row, but not one whose partner was merely not read. */
export function pinnedBases({ template }: Layout, columns: Int32Array, slots: Int32Array): number[] {
  const pins: number[] = [];
  slots.forEach((slot, base) => {
    if (slot < 0 || template.nested[slot] === UNPAIRED) return;
    const partner = template.columns[template.nested[slot]];
    if (partner < columns[0] || partner > columns[columns.length - 1] || baseAt(columns, partner) >= 0)
      pins.push(base);
  });
  const anySlot = slots.findIndex((slot) => slot >= 0);
  return pins.length === 0 && anySlot >= 0 ? [anySlot] : pins;
}

/**
 * Lets go of each small branch whose stem has lost or gained pairs before it. It is then drawn anew, nearer
 * in or further out, where its strands would otherwise be stretched or its new pairs torn apart.
 */
export function withoutDisplaced(
  pins: readonly number[],
  { points, pairs, slots }: { points: Points; pairs: PairTable; slots: Int32Array },
): number[] {
  /** Bases beyond those that the way between two pins has room for; negative if it is stretched. */
  const surplus = (a: number, b: number): number => b - a - distance(pointAt(points, a), pointAt(points, b));
  const isDisplaced = (before: number, five: number, three: number, after: number): boolean => {
    const gained = five - before - (slots[five] - slots[before]);
    if (gained < 0) return Math.max(surplus(before, five), surplus(three, after)) < -DISPLACED.slack;
    const enclosing = pairs
      .subarray(before + 1, five)
      .filter((partner) => partner > three && partner < after);
    return gained > 0 && enclosing.length > DISPLACED.slack;
  };
  const sorted = Int32Array.from(pins);
  const kept: number[] = [];
  for (let index = 0; index < pins.length; index++) {
    const [before, five, three] = [kept.at(-1), pins[index], pairs[pins[index]]];
    const isSmall = before !== undefined && three > five && three - five <= DISPLACED.bases;
    const last = isSmall ? baseAt(sorted, three) : -1;
    if (isSmall && last >= 0 && last + 1 < pins.length && isDisplaced(before, five, three, pins[last + 1]))
      index = last;
    else kept.push(five);
  }
  return kept;
}
