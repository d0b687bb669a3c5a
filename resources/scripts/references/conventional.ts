import { naturalArrangement } from '../../../core/diagram/layout/arrangement.ts';
import {
  DEGREE,
  type Points,
  bearing,
  between,
  pointAt,
  setPoint,
  towards,
  wrapAngle,
} from '../../../core/diagram/layout/geometry.ts';
import { type PosedLayout, poseLayout } from '../../../core/diagram/layout/layout.ts';
import { type Motion, moveSlots, reflection, rotation } from '../../../core/diagram/layout/motion.ts';
import { footOf, joinSlots } from '../../../core/diagram/layout/move-branch.ts';
import { placesOf, withPlaces } from '../../../core/diagram/layout/saved-drawing.ts';
import { type LayoutTemplate, sharedTemplate } from '../../../core/diagram/layout/template.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { consensusHelices, helixAt } from '../../../core/structure/names.ts';
import { required } from './bundle.ts';

// The arrangement by which 16S is known, made by Stemwise's own layout from the direction of each helix.

/** Degrees clockwise from the right of the page. */
// prettier-ignore
const HEADINGS: Readonly<Record<string, number>> = {
  h1: -20, h3: 150, h4: 145, h5: 90, h6: 0, h6a: 125, h7: 90, h8: 0, h9: 90, h10: 180, h11: 140, h12: -155,
  h13: -170, h14: -135, h15: 180, h16: -175, h17: -132, h18: -90,
  h19: -90, h20: -135, h21: 180, h22: -90, h23: 180, h23a: 0, h24: -90, h25: 0, h26: -45, h26a: 25, h27: -10,
  h28: 0, h29: -35, h30: -90, h31: 170, h32: -90, h33: -150, h33a: 180, h33b: -90, h34: -90, h35: 180,
  h36: 100, h37: -90, h38: 0, h39: 0, h40: 85, h41: -30, h42: 70, h43: 60,
  h44: 90, h45: 0,
};
/**
 * Where a helix starts, in steps right and down from the end of the one that it grows from. Those that
 * are not listed stand on a round junction. The helices of the central loop are placed from h1.
 */
// prettier-ignore
const FEET: Readonly<Record<string, readonly [number, number]>> = {
  h1: [0, 0], h3: [-3.6, -0.6], h19: [-0.8, -13.4], h27: [2.4, -11.4], h28: [12.4, -2.2], h44: [13.4, 1.6], h45: [17.3, 3.6],
  h4: [-2.4, 1.9], h16: [-6.4, -0.5], h17: [-6, -6.1], h18: [-0.6, -3.2],
  h5: [0.3, 5.8], h15: [-2.8, -0.2],
  h20: [-3, -3.2], h24: [0, -12.2], h25: [2, -1.8],
  h30: [1.6, -2.6], h41: [6.6, -1.6], h42: [5.5, 4.8],
  h39: [4, 0], h40: [3, 4],
};
/** These run anticlockwise, which keeps the chain from crossing itself. */
const MIRRORED = ['h1', 'h44'];
/** Both ends of the chain hang down. */
const END_HEADING = 90 * DEGREE;
const ORIGIN = { x: 0, y: 0 };

export function withConventionalDrawing(alignment: Alignment): Alignment {
  const template = sharedTemplate(alignment, new Statistics(alignment));
  const helices = consensusHelices(alignment);
  const names = template.skeleton.map(({ five }) => helixAt(helices, template.columns[five])?.name ?? '');
  const layout = posed(template, names);
  return withPlaces(alignment, placesOf({ ...layout, points: withFeet(layout, names) }));
}

function posed(template: LayoutTemplate, names: readonly string[]): PosedLayout {
  const { skeleton } = template;
  const arrangement = naturalArrangement(skeleton);
  const headingOf = (branch: number): number =>
    DEGREE * required(HEADINGS[names[branch]], `helix '${names[branch]}'`);
  skeleton.forEach(({ parent }, branch) => {
    if (parent > 0) arrangement.turns[branch] = wrapAngle(headingOf(branch) - headingOf(parent));
  });
  return poseLayout(template, arrangement);
}

/** The places of all the slots, with each helix that has a foot of its own moved there. */
function withFeet(layout: PosedLayout, names: readonly string[]): Points {
  const { template, pose, points } = layout;
  const { skeleton } = template;
  skeleton.forEach(({ five, three, pairs, children }, loop) => {
    if (children.length < 2 || !(names[children[0]] in FEET)) return;
    const [entry, exit] = [five + pairs - 1, three - pairs + 1];
    const end = loop === 0 ? ORIGIN : between(pointAt(points, entry), pointAt(points, exit), 0.5);
    for (const branch of children) {
      const [name, foot] = [names[branch], footOf(layout, branch)];
      const move = (motion: Motion): void =>
        moveSlots(points, skeleton[branch].five, skeleton[branch].three, motion);
      const [heading, [right, down]] = [DEGREE * HEADINGS[name], FEET[name]];
      if (loop === 0) move(rotation(foot, heading - bearing(ORIGIN, pointAt(pose.axes, branch))));
      if (MIRRORED.includes(name)) move(reflection(foot, heading));
      move(({ x, y }) => ({ x: x - foot.x + end.x + right, y: y - foot.y + end.y + down }));
    }
    const stems = children.flatMap((branch) => [skeleton[branch].five, skeleton[branch].three]);
    const corners = loop === 0 ? stems.slice(1, -1) : [entry, ...stems, exit];
    for (let corner = 0; corner < corners.length; corner += 2)
      joinSlots(points, corners[corner], corners[corner + 1], 1);
    if (loop === 0) hangEnds(points, stems[0], stems[stems.length - 1]);
  });
  return points;
}

function hangEnds(points: Points, first: number, last: number): void {
  for (let slot = 0; slot < points.x.length; slot++) {
    const end = Math.min(last, Math.max(first, slot));
    if (end !== slot)
      setPoint(points, slot, towards(pointAt(points, end), END_HEADING, Math.abs(slot - end)));
  }
}
