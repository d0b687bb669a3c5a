import { baseAtOrAfter } from '../../../core/model/row.ts';
import type { ColumnMap } from '../../view/column-map.ts';
import type { Axis } from '../axis.ts';
import { type Strip, labelWidth } from './strip.ts';

const HEIGHT = 17;
/** The least room between labels, in CSS pixels. */
const LABEL_ROOM = 46;

export interface Tick {
  readonly x: number;
  readonly label: number;
}

/** The least of 10, 20, 50, 100 and so on that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.max(1, Math.floor(Math.log10(least)));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/**
 * Ticks at round column numbers; where one is hidden, the next shown column takes the tick, with its own
 * number. If most columns are hidden no number is round, and the ticks are evenly spaced instead.
 */
export function columnTicks(slots: Axis, { columns, width }: ColumnMap): Tick[] {
  const step = roundStep(LABEL_ROOM / slots.size);
  const isEven = 2 * columns.length < width;
  const stepsTo = (slot: number): number => Math.floor(((isEven ? slot : columns[slot]) + 1) / step);
  const ticks: Tick[] = [];
  const lead = Math.ceil(LABEL_ROOM / slots.size);
  for (
    let slot = Math.max(0, slots.first - lead);
    slot < Math.min(columns.length, slots.end + lead);
    slot++
  ) {
    if (slot === 0 || stepsTo(slot) > stepsTo(slot - 1))
      ticks.push({ x: slots.position(slot + 0.5), label: columns[slot] + 1 });
  }
  return ticks;
}

/** Ticks at round positions of a row with its bases in `baseColumns`. */
export function positionTicks(slots: Axis, map: ColumnMap, baseColumns: Int32Array): Tick[] {
  const step = roundStep(LABEL_ROOM / slots.size);
  const ticks: Tick[] = [];
  const first = baseAtOrAfter(baseColumns, map.columnAt(slots.first));
  const last = Math.min(baseColumns.length, baseAtOrAfter(baseColumns, map.columnAt(slots.end)) + step);
  for (let round = first - (first % step); round <= last; round += step) {
    const label = Math.max(1, round);
    const slot = map.slots[baseColumns[label - 1]];
    if (slot >= 0) ticks.push({ x: slots.position(slot + 0.5), label });
  }
  return ticks;
}

export function ruler(title: string, ticksOf: (slots: Axis, map: ColumnMap) => Tick[]): Strip {
  return {
    title,
    height: HEIGHT,
    paint({ context, slots, columns, colours }) {
      let last = -Infinity;
      for (const { x, label } of ticksOf(slots, columns)) {
        if (x - last < LABEL_ROOM * 0.8) continue;
        last = x;
        context.fillStyle = colours.faint;
        context.fillRect(Math.floor(x), HEIGHT - 4, 1, 4);
        context.fillStyle = colours.muted;
        // Half a number would read as another number.
        const half = labelWidth(String(label)) / 2;
        if (x >= half && x + half <= slots.extent) context.fillText(String(label), x, HEIGHT - 6);
      }
    },
  };
}
