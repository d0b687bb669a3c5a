import { type Insertion, foldedPart, spreadAlong } from './detours.ts';
import { DEGREE, type Point, bearing, between, distance, pointAt, setPoint, towards } from './geometry.ts';

// Flanks and introns are drawn to and fro in a block, which takes far less of the page than a loop would.

/** Unpaired bases between two placed ones, beyond the places that the template has there, from which they are wound. */
const LEAST_WOUND = 100;
/** Steps along the straight lead from the gene to the block. */
const LEADS = [3, 6, 12, 20, 32, 50, 80, 130];
/** Turns of the lead from the way that the chain was heading. */
const SWINGS = [0, 45, 15, 25, 35, 60, 90, 135]
  .flatMap((degrees) => (degrees ? [degrees, -degrees] : [0]))
  .map((degrees) => degrees * DEGREE);
/** Steps after which the lead of a flank turns square to the page, to pass between upright helices. */
const ELBOW = 20;
/** The lengths of line that are tried, where that of a square block is 1. */
const WIDTHS = [1, 0.5];
/** Steps between two lines of the block. */
const LINE_GAP = 1.5;
/** Steps by which the one base at a corner stands out past its two lines. */
const CORNER_REACH = Math.sqrt(1 - (LINE_GAP / 2) ** 2);
const RIGHT_ANGLE = Math.PI / 2;

interface Block {
  readonly lead: number;
  readonly swing: number;
  readonly width: number;
  /** 1 or −1: the side of the lead on which the lines lie. */
  readonly side: number;
}

function* blocks(longestLead: number, side: number): Generator<Block> {
  for (const lead of LEADS.filter((steps) => steps <= longestLead))
    for (const width of WIDTHS)
      for (const swing of SWINGS) yield* [side, -side].map((each) => ({ lead, swing, width, side: each }));
}

/** Ways to draw a long unpaired end. `step` is −1 for the 5′ end and 1 for the 3′. */
export function* windingsBeyond(
  { points, first, last, sense }: Insertion,
  step: number,
  heading: number,
): Generator<void> {
  const [anchor, count] = [step > 0 ? first - 1 : last + 1, last - first + 1];
  for (const { lead, swing, width, side } of blocks(count - 1, -step * sense)) {
    const ahead = RIGHT_ANGLE * Math.round((heading + swing) / RIGHT_ANGLE);
    const along = (steps: number): Point =>
      towards(
        towards(pointAt(points, anchor), heading + swing, Math.min(steps, ELBOW)),
        ahead,
        Math.max(0, steps - ELBOW),
      );
    for (let base = 1; base <= lead; base++) setPoint(points, anchor + step * base, along(base));
    const perLine = Math.ceil(width * Math.sqrt(LINE_GAP * (count - lead))) + 1;
    for (let base = 1; base <= count - lead; base++) {
      const [line, index] = [Math.floor(base / (perLine + 1)), base % (perLine + 1)];
      const isCorner = index === perLine;
      const run = isCorner ? perLine - 1 + CORNER_REACH : index;
      const onLine = towards(along(lead), ahead, LINE_GAP * (line + (isCorner ? 0.5 : 0)));
      const place = towards(onLine, ahead + side * RIGHT_ANGLE, line % 2 === 0 ? run : perLine - 1 - run);
      setPoint(points, anchor + step * (lead + base), place);
    }
    yield;
  }
}

/** Ways to draw a long unpaired insertion: out along the lead, to and fro, and straight back beside the block. `places` counts the template's own there. */
export function* windingsBetween(insertion: Insertion, places: number): Generator<void> {
  const { points, first, last, sense } = insertion;
  const count = last - first + 1;
  if (count - places < LEAST_WOUND || foldedPart(insertion)) return;
  const [from, to] = [pointAt(points, first - 1), pointAt(points, last + 1)];
  for (const { lead, swing, width, side } of blocks(count / 4, -sense)) {
    const ahead = bearing(from, to) - sense * RIGHT_ANGLE + swing;
    const at = (forwards: number, sideways: number): Point =>
      towards(towards(between(from, to, 0.5), ahead, forwards), ahead + side * RIGHT_ANGLE, sideways);
    const [near, far] = side === -sense ? [from, to] : [to, from];
    const [out, back] = [LINE_GAP / 2, -LINE_GAP / 2];
    const spare = count + 1 - distance(near, at(lead, out)) - distance(far, at(lead, back)) - LINE_GAP;
    const lines = 2 * Math.ceil(Math.sqrt(spare / LINE_GAP) / width / 2);
    const reach = out + (spare - 2 * (lines - 1) * LINE_GAP) / lines;
    if (!(reach > out + 1)) continue;
    const corners = Array.from({ length: lines }, (_, line) =>
      (line % 2 === 0 ? [out, reach] : [reach, out]).map((sideways) => at(lead + line * LINE_GAP, sideways)),
    );
    const way = [near, ...corners.flat(), at(lead + (lines - 1) * LINE_GAP, back), at(lead, back), far];
    yield spreadAlong(points, first, count, near === from ? way : way.reverse());
  }
}
