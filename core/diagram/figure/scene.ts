import { baseAtOrAfter } from '../../model/row.ts';
import type { NamedHelices } from '../../structure/names.ts';
import type { Drawing } from '../drawing.ts';
import { type Points, boxAround, pointAt } from '../layout/geometry.ts';
import { PALETTES, SWATCH, type Theme } from '../palette.ts';
import { type Covaries, bondLayers, covariationLayer } from './bonds.ts';
import { INKS } from './inks.ts';
import { helixBases, labelLayers, labelSize } from './labels.ts';
import { type Disc, type Label, type Line, type Scene, widthOf } from './marks.ts';

export const BASE_RADIUS = 0.43;
const DISTANT_RADIUS = 0.5;
const LETTER_SIZE = 0.72;
const BACKBONE_WIDTH = 0.1;
/** A row that lacks this many of the shared layout's slots at one end is shown over a pale outline of the rest. */
const LEAST_UNREAD = 40;

export interface SceneStyle {
  readonly theme: Theme;
  /** One for each base, from `colourBases`. */
  readonly swatches: Uint8Array;
  /** The consensus's helices; without them, the row's own are labelled. */
  readonly helices: NamedHelices | undefined;
  /** Marks the pairs that covary significantly. */
  readonly covaries?: Covaries | undefined;
  /** Leaves helices that have no name without a label, as a figure for a paper should. */
  readonly namesOnly?: boolean;
  /** For a view too distant to show letters: stronger colours, plain bonds and no ticks. */
  readonly isDistant?: boolean;
}

export function sceneOf(
  drawing: Drawing,
  { theme, swatches, helices, covaries, namesOnly = false, isDistant = false }: SceneStyle,
): Scene {
  const { points, row } = drawing;
  const [inks, { paints }] = [INKS[theme], PALETTES[theme]];
  const [discs, letters]: [Disc[], Label[]] = [[], []];
  row.bases.forEach((letter, base) => {
    const x = points.x[base];
    const y = points.y[base];
    const { fill, ink, stroke } = paints[swatches[base]];
    if (!isDistant) {
      discs.push({ x, y, radius: BASE_RADIUS, colour: fill });
      letters.push({ x, y, text: String.fromCharCode(letter), size: LETTER_SIZE, colour: ink });
    } else if (swatches[base] > SWATCH.faint) discs.push({ x, y, radius: DISTANT_RADIUS, colour: stroke });
  });
  const { knots, bonds } = bondLayers(drawing, inks, isDistant);
  const labels = labelLayers(drawing, helixBases(drawing, helices, namesOnly), inks, isDistant);
  const unread = unreadParts(drawing);
  const corners = labels.flatMap((layer) => layer.labels ?? []);
  const edges = {
    x: Float64Array.from(
      corners.flatMap(({ x, text, size }) => [x - widthOf(text, size) / 2, x + widthOf(text, size) / 2]),
    ),
    y: Float64Array.from(corners.flatMap(({ y }) => [y, y])),
  };
  return {
    box: boxAround([points, edges, ...unread], 1 + labelSize(drawing)),
    paper: inks.paper,
    layers: [
      { name: 'unread', lines: unread.flatMap((part) => chain(part, 3 * BACKBONE_WIDTH, inks.unread)) },
      covariationLayer(drawing, inks, covaries),
      knots,
      { name: 'backbone', lines: chain(points, BACKBONE_WIDTH, inks.backbone) },
      bonds,
      { name: 'bases', discs },
      { name: 'letters', labels: letters },
      ...labels,
    ],
  };
}

function chain(points: Points, width: number, colour: string): Line[] {
  const lines: Line[] = [];
  for (let at = 1; at < points.x.length; at++)
    lines.push({ from: pointAt(points, at - 1), to: pointAt(points, at), width, colour });
  return lines;
}

function unreadParts({ row: { columns }, layout: { template, points } }: Drawing): Points[] {
  const before = baseAtOrAfter(template.columns, columns.at(0) ?? Infinity);
  const after = Math.max(before, baseAtOrAfter(template.columns, (columns.at(-1) ?? 0) + 1));
  return [
    [0, before],
    [after, template.columns.length],
  ]
    .filter(([from, to]) => to - from >= LEAST_UNREAD)
    .map(([from, to]) => ({ x: points.x.subarray(from, to), y: points.y.subarray(from, to) }));
}
