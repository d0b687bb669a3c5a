import { arrange } from './arrange.ts';
import { type Arrangement, LEAST_SCALE, naturalArrangement, turnBranch } from './arrangement.ts';
import { Bodies } from './bodies.ts';
import { DEGREE, type Points } from './geometry.ts';
import { onLineIfApt, traceOnLine } from './line.ts';
import { Pose } from './pose.ts';
import { branchAt } from './skeleton.ts';
import type { LayoutTemplate } from './template.ts';
import { untangle } from './untangle.ts';

/** `#=GF` for the layout that rows share, `#=GS` for a row drawn on its own: see `describeLayout`. */
export const LAYOUT_KEY = 'DIAGRAM';

const ENTRY = /^(\d+):(-?\d{1,9}(?:\.\d+)?):(\d{1,4}(?:\.\d+)?)(:f)?(:l)?$/;

/** A template with a place for each slot. */
export interface Layout {
  readonly template: LayoutTemplate;
  /** What the places follow from. A saved drawing gives them outright, and has none. */
  readonly pose?: Pose;
  readonly points: Points;
  /** For each branch, 1 where the chain goes clockwise round its loop, and −1 where it is mirrored. */
  readonly senses: Int8Array;
  /** Arranged by the user. */
  readonly isChosen: boolean;
}

export interface PosedLayout extends Layout {
  readonly pose: Pose;
}

export function poseLayout(
  template: LayoutTemplate,
  arrangement: Arrangement,
  isChosen = false,
): PosedLayout {
  const pose = new Pose(template.skeleton, arrangement);
  return {
    template,
    pose,
    points: arrangement.isOnLine ? traceOnLine(pose) : pose.trace(),
    senses: pose.senses,
    isChosen,
  };
}

/** 1 if the chain goes clockwise round the loop that follows a slot, else −1. */
export function senseAt({ template: { skeleton }, senses }: Layout, slot: number): number {
  const branch = branchAt(skeleton, slot);
  return senses[skeleton[branch].three === slot ? skeleton[branch].parent : branch];
}

/**
 * Lays a template out. `saved` is a description that the user chose, which is followed even where it
 * overlaps. `earlier` is one to stay close to. Either may be of a structure that has changed since.
 */
export function layOut(
  template: LayoutTemplate,
  { saved, earlier }: { saved?: string; earlier?: string } = {},
): Layout {
  const { skeleton, room } = template;
  const entries = (saved ?? earlier ?? '').split(/\s+/).flatMap((word) => {
    const entry = ENTRY.exec(word);
    return entry ? [entry] : [];
  });
  if (entries.length > 0) {
    const adopted = adopt(template, entries);
    const isChosen = saved !== undefined && entries.length === skeleton.length;
    if (isChosen) return poseLayout(template, adopted, true);
    if (untangle(new Bodies(new Pose(skeleton, adopted)), false)) {
      const ring = { ...adopted, isOnLine: false };
      return poseLayout(template, adopted.isOnLine ? onLineIfApt(skeleton, ring) : ring);
    }
  }
  return poseLayout(template, onLineIfApt(skeleton, arrange(skeleton, room)));
}

/**
 * A word for each stem, `column:turn:scale`, with `:f` if it is flipped: the column of its first base,
 * its turn in degrees, and its loop's size. The first word, at column 0, is the whole drawing's,
 * and ends in `:l` if that stands on a line.
 * Empty for a saved drawing.
 */
export function describeLayout({ template, pose }: Layout): string {
  if (!pose) return '';
  const { turns, scales, flips, isOnLine } = pose.arrangement;
  const words = template.skeleton.map(({ five }, branch) => {
    const column = branch === 0 ? 0 : template.columns[five] + 1;
    return `${column}:${Number((turns[branch] / DEGREE).toFixed(3))}:${Number(scales[branch].toFixed(4))}${flips[branch] ? ':f' : ''}${branch === 0 && isOnLine ? ':l' : ''}`;
  });
  return words.join(' ');
}

/** Stems are matched by order if there are as many as before, as when columns were added; else by column. */
function adopt({ skeleton, columns }: LayoutTemplate, entries: readonly RegExpExecArray[]): Arrangement {
  const arrangement = naturalArrangement(skeleton);
  const startsIn = (from: number, to: number): RegExpExecArray | undefined =>
    entries.find((entry) => from <= Number(entry[1]) - 1 && Number(entry[1]) - 1 <= to);
  skeleton.forEach(({ five, pairs }, branch) => {
    // A stem that has lost its outer pairs started before its present first base.
    const entry =
      entries.length === skeleton.length || branch === 0
        ? entries[branch]
        : (startsIn(columns[five], columns[five + pairs - 1]) ??
          startsIn(columns[Math.max(0, five - 1)], columns[five]));
    if (!entry) return;
    turnBranch(skeleton, arrangement, branch, Number(entry[2]) * DEGREE);
    arrangement.scales[branch] = Math.max(LEAST_SCALE, Number(entry[3]));
    arrangement.flips[branch] = Number(entry[4] !== undefined);
  });
  return { ...arrangement, isOnLine: entries[0][5] !== undefined && skeleton[0].children.length > 1 };
}
