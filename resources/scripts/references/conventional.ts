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
import { type LayoutTemplate, makeTemplate, sharedTemplate } from '../../../core/diagram/layout/template.ts';
import { type Alignment, consensusStructure } from '../../../core/model/alignment.ts';
import type { Row } from '../../../core/model/row.ts';
import { UNPAIRED } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { consensusHelices, helixAt } from '../../../core/structure/names.ts';
import { carriedPairs } from '../../../core/structure/row-pairs.ts';
import { required } from './bundle.ts';
import type { Convention } from './conventions.ts';

// A conventional arrangement, made by Stemwise's own layout from the direction of each helix.

const ORIGIN = { x: 0, y: 0 };

export function withConventionalDrawing(
  alignment: Alignment,
  convention: Convention,
  template = sharedTemplate(alignment, new Statistics(alignment)),
): Alignment {
  const helices = consensusHelices(alignment);
  const names = template.skeleton.map(({ five }) => helixAt(helices, template.columns[five])?.name ?? '');
  const layout = posed(template, names, convention);
  return withPlaces(alignment, placesOf({ ...layout, points: withFeet(layout, names, convention) }));
}

/** The columns of one row, with those of its helices that the convention draws as stems. */
export function templateOfRow(
  alignment: Alignment,
  { columns }: Row,
  { headings }: Convention,
): LayoutTemplate {
  const helices = consensusHelices(alignment);
  const pairs = carriedPairs(columns, required(consensusStructure(alignment), 'a consensus structure'));
  const stems = pairs.map((partner, base) =>
    (helixAt(helices, columns[base])?.name ?? '') in headings ? partner : UNPAIRED,
  );
  return makeTemplate(columns, stems, []);
}

function posed(
  template: LayoutTemplate,
  names: readonly string[],
  { headings, feet }: Convention,
): PosedLayout {
  const { skeleton } = template;
  const arrangement = naturalArrangement(skeleton);
  arrangement.flips[0] = 0;
  const headingOf = (branch: number): number =>
    DEGREE * required(headings[names[branch]], `helix '${names[branch]}'`);
  skeleton.forEach(({ parent }, branch) => {
    const hasFoot = names[branch] in feet && names[branch] !== names[parent];
    if (parent > 0 && !hasFoot) arrangement.turns[branch] = wrapAngle(headingOf(branch) - headingOf(parent));
  });
  return poseLayout(template, arrangement);
}

/** The places of all the slots, with each helix that has a foot of its own moved there. */
function withFeet(
  layout: PosedLayout,
  names: readonly string[],
  { headings, feet, mirrored, ends }: Convention,
): Points {
  const { template, points } = layout;
  const { skeleton } = template;
  skeleton.forEach(({ five, three, pairs, children }, loop) => {
    if (!(names[children[0]] in feet) || (children.length === 1 && names[children[0]] === names[loop]))
      return;
    const [entry, exit] = [five + pairs - 1, three - pairs + 1];
    const end = loop === 0 ? ORIGIN : between(pointAt(points, entry), pointAt(points, exit), 0.5);
    for (const branch of children) {
      const [name, foot] = [names[branch], footOf(layout, branch)];
      const move = (motion: Motion): void =>
        moveSlots(points, skeleton[branch].five, skeleton[branch].three, motion);
      const [heading, [right, down]] = [DEGREE * headings[name], feet[name]];
      const across = bearing(pointAt(points, skeleton[branch].five), pointAt(points, skeleton[branch].three));
      move(rotation(foot, heading - across + Math.PI / 2));
      if (mirrored.includes(name)) move(reflection(foot, heading));
      move(({ x, y }) => ({ x: x - foot.x + end.x + right, y: y - foot.y + end.y + down }));
    }
    const stems = children.flatMap((branch) => [skeleton[branch].five, skeleton[branch].three]);
    const corners = loop === 0 ? stems.slice(1, -1) : [entry, ...stems, exit];
    for (let corner = 0; corner < corners.length; corner += 2)
      joinSlots(points, corners[corner], corners[corner + 1], 1);
    if (loop === 0) hangEnds(points, stems[0], stems[stems.length - 1], ends * DEGREE);
  });
  return points;
}

function hangEnds(points: Points, first: number, last: number, heading: number): void {
  for (let slot = 0; slot < points.x.length; slot++) {
    const end = Math.min(last, Math.max(first, slot));
    if (end !== slot) setPoint(points, slot, towards(pointAt(points, end), heading, Math.abs(slot - end)));
  }
}
