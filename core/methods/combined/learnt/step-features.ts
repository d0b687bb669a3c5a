import { GAP } from '../../../kernels/assembly/combined/layout.ts';
import * as EDGE from '../../../kernels/assembly/combined/records/edge.ts';
import * as NODE from '../../../kernels/assembly/combined/records/node.ts';
import type { Window } from '../window.ts';
import { type Evidence, softLog } from './evidence.ts';
import { isStack } from './loops.ts';
import { isBase } from './survey.ts';

/** Bases or columns from which longer indels are described alike. */
const LONG = 40;

/** Describes a step from one node of a window to a later one, with some bases inserted on the way. */
export function stepFeatures(
  { kernel, survey, posterior, relatives, columnOf, width, roomAnywhere }: Evidence,
  window: Window,
  source: number,
  target: number,
  inserted: number,
): number[] {
  const { ints, floats, bytes } = kernel;
  const { fill, conservation, partners, context, matchColumns } = survey;
  const [from, to] = [ints[source + NODE.SITE], ints[target + NODE.SITE]];
  const starts = window.freeStart && source === window.nodes >> 2;
  const ends = window.freeEnd && target === (window.nodes >> 2) + NODE.WORDS * (window.nodeCount - 1);
  const isInner = !starts && !ends;

  let edge = ints[target + NODE.FIRST_IN] >> 2;
  while (edge !== 0 && ints[edge + EDGE.SOURCE] >> 2 !== source) edge = ints[edge + EDGE.NEXT_IN] >> 2;
  const share = edge === 0 ? 0 : floats[edge + EDGE.SHARE];
  let background = edge === 0 ? 0 : floats[edge + EDGE.BACKGROUND];
  if (starts !== ends) background = starts ? survey.begins[to] : survey.ends[from];

  // What the step passes over, in bases of an average relative, of an average row, and of the nearest.
  let [ofRelatives, ofRows, ofNearest, paired, conserved, fullest] = [0, 0, 0, 0, 0, 0];
  let unseen = floats[source + NODE.LEAVE] * floats[target + NODE.LAND];
  for (let node = source + NODE.WORDS; node < target; node += NODE.WORDS) {
    const site = ints[node + NODE.SITE];
    unseen *= floats[node + NODE.PASS];
    ofRelatives += floats[node + NODE.PRESENT];
    ofRows += fill[site];
    ofNearest += Number(isBase(bytes[relatives.nearestRow + site]));
    if (partners[site] >= 0) paired += fill[site];
    conserved += fill[site] * conservation[site];
    fullest = Math.max(fullest, fill[site]);
  }
  const nearestFills = (site: number): boolean => bytes[relatives.nearestRow + site] !== GAP;
  const nearestTakesIt = isInner && ofNearest === 0 && nearestFills(from) && nearestFills(to);
  const [left, right] = [from < 0 ? -1 : columnOf[from], to < columnOf.length ? columnOf[to] : width];
  const between = right - left - 1;
  const room = roomAnywhere ? 0 : between;
  const empty = roomAnywhere ? 0 : between - (to - from - 1);
  const skippedMatches = matchColumns.between(left, right);
  const emptyMatches = matchColumns.emptyBetween(left, right);
  // Inserted bases can stand in the match columns that no row fills.
  const deleted = skippedMatches - Math.min(inserted, emptyMatches);
  const [fromInsert, toInsert] = [!starts && !matchColumns.has(left), !ends && !matchColumns.has(right)];
  const opensInsertion = (toInsert || inserted > emptyMatches) && (!fromInsert || skippedMatches > 0);
  const inserting = survey.insertsAfter[matchColumns.atOrBefore(toInsert ? right : left) + 1];
  const [loop, lastLoop] = [context.loopAfter(from), context.loopAfter(to - 1)];
  const ofSource = (values: Float32Array): number => (starts ? 0 : values[from]);
  const ofTarget = (values: Float32Array): number => (ends ? 0 : values[to]);
  return [
    // How usual the step is
    softLog(unseen + (edge === 0 ? 0 : floats[edge + EDGE.PROBABILITY]), 1e-7),
    share,
    softLog(share, 0.003),
    background,
    softLog(background, 0.01),
    Number(nearestTakesIt),
    starts ? 0 : floats[source + NODE.LEAVE],
    // What it deletes
    Number(to > from + 1),
    logLength(to - from - 1),
    logLength(ofRelatives),
    logLength(ofRows),
    Math.min(LONG, ofRows),
    logLength(ofNearest),
    logLength(paired),
    ofRows > 0 ? conserved / ofRows : 0,
    fullest,
    // What it inserts, and the room for that
    Number(inserted > 0),
    logLength(inserted),
    Math.min(LONG, inserted),
    Number(roomAnywhere),
    Number(inserted > 0 && !roomAnywhere && inserted > room),
    Number(inserted > 0 && !roomAnywhere && inserted > empty),
    Number(inserted > 0 && inserted === empty),
    logLength(empty),
    // The sites on either side
    Number(starts),
    Number(ends),
    starts ? 0 : floats[source + NODE.PRESENT],
    ends ? 0 : floats[target + NODE.PRESENT],
    ofSource(fill),
    ofTarget(fill),
    ofSource(conservation),
    ofTarget(conservation),
    softLog(ofSource(survey.gappiness) + ofTarget(survey.gappiness), 0.01),
    // The structure
    Number(!starts && partners[from] >= 0),
    Number(!ends && partners[to] >= 0),
    Number(isStack(loop)),
    isStack(loop) ? Math.min(3, context.stackedInside[from] ?? 0, context.stackedOutside[from] ?? 0) : 0,
    Number(loop.kind === 'hairpin'),
    Number(loop.kind === 'internal'),
    Number(loop.kind === 'end'),
    logLength(loop.length),
    logLength(loop.oppositeLength),
    Number(loop === lastLoop),
    Number(lastLoop.kind === 'hairpin'),
    // The match columns, and the insert columns between them
    Number(matchColumns.areMarked),
    Number(fromInsert),
    Number(toInsert),
    Number(deleted > 0),
    logLength(deleted),
    deleted > 0 ? softLog(survey.deletionStarts[matchColumns.atOrAfter(left + 1)], 0.02) : 0,
    deleted > 0 ? softLog(survey.deletionEnds[matchColumns.atOrBefore(right - 1)], 0.02) : 0,
    Number(opensInsertion),
    opensInsertion ? softLog(inserting, 0.02) : 0,
    fromInsert || opensInsertion ? 0 : softLog(Math.max(0, 1 - inserting), 0.02),
    logLength(emptyMatches),
    logLength(Math.min(inserted, emptyMatches)),
    Number(inserted > 0 && inserted === emptyMatches),
    Number(between > skippedMatches + inserted),
    // The query and the reference as a whole
    posterior.distance,
    survey.logRows,
    survey.meanConservation,
    survey.meanFill,
  ];
}

function logLength(length: number): number {
  return length === 0 ? 0 : Math.log(1 + Math.min(LONG, length));
}
