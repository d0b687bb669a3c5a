import type { NamedSpan } from '../../../core/model/column-tags.ts';
import { overlap } from '../../../core/model/span.ts';
import { regionNamesAt } from '../../../core/structure/names.ts';
import { type Strip, labelSpan, xOf } from './strip.ts';

/** In CSS pixels. */
const LANE_HEIGHT = 14;
/** More would crowd out the rows. The status bar and the tooltip name every region. */
const MOST_LANES = 2;

/** Each region as a bar with its name, the narrower below the wider. `regions` are the widest first. */
export function regionBand(regions: readonly NamedSpan[]): Strip {
  const lanes: NamedSpan[][] = [];
  for (const region of regions) {
    const free = lanes.find((lane) => !lane.some((other) => overlap(other, region)));
    if (free) free.push(region);
    else if (lanes.length < MOST_LANES) lanes.push([region]);
  }
  return {
    title: 'Region',
    height: LANE_HEIGHT * lanes.length,
    paint(easel) {
      const { context, colours } = easel;
      context.fillStyle = colours.text;
      lanes.forEach((lane, index) => {
        for (const { from, to, name } of lane) {
          const [left, right] = [xOf(easel, from), xOf(easel, to)];
          context.globalAlpha = 0.08;
          context.fillRect(left + 1, index * LANE_HEIGHT + 1, Math.max(0, right - left - 2), LANE_HEIGHT - 2);
          context.globalAlpha = 0.8;
          labelSpan(easel, name, left, right, (index + 1) * LANE_HEIGHT - 3.5);
        }
      });
      context.globalAlpha = 1;
    },
    describe: (column) => regionNamesAt(regions, column) || undefined,
  };
}
