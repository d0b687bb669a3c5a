import { labelOf } from '../../formats/structure/format.ts';
import type { PairKind } from '../../model/bases.ts';
import { type ColourContext, colourBases } from '../colouring.ts';
import type { Drawing } from '../drawing.ts';
import { PAIR_WIDTH, type Point } from '../layout/geometry.ts';
import { type ColourMode, LEGENDS, PALETTES } from '../palette.ts';
import { type BondMarks, addBond, knotLine } from './bonds.ts';
import { INKS } from './inks.ts';
import { labelSize } from './labels.ts';
import { type Label, type Scene, widthOf } from './marks.ts';
import { sceneOf } from './scene.ts';

/** Characters of a title, past which it is cut; the file's metadata keeps it whole. */
const LONGEST_TITLE = 80;
/** In label sizes: the narrowest page, and a line of the legend. */
const LEAST_WIDTH = 30;
const LINE_HEIGHT = 1.6;
const BOND_KINDS: readonly (readonly [PairKind, string])[] = [
  ['canonical', 'A·U, G·C'],
  ['wobble', 'G·U'],
  ['non-canonical', 'other pair'],
];

export interface FigureStyle {
  /** Undefined for black on white. */
  readonly mode: ColourMode | undefined;
  readonly context: ColourContext;
  /** Leaves out the title and the legend. */
  readonly bare?: boolean;
}

export interface Figure extends Scene {
  readonly title: string;
}

/** One entry of the legend: `draw` puts its sample in a space `width` wide that starts at `at`. */
interface Key {
  readonly text: string;
  readonly width: number;
  draw(marks: BondMarks, at: Point): void;
}

/** A diagram on white paper, with its title above and its legend below. */
export function figureOf(drawing: Drawing, style: FigureStyle): Figure {
  const { row, pairs } = drawing;
  const swatches = style.mode
    ? colourBases(row, style.mode, style.context, pairs)
    : new Uint8Array(pairs.length);
  const scene = sceneOf(drawing, { theme: 'light', swatches, consensus: style.context.consensus });
  const title = labelOf(row);
  if (style.bare) return { ...scene, title };

  const size = labelSize(drawing);
  const { text: colour } = INKS.light;
  const letters = [...title];
  const shown = letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE - 1).join('')}…` : title;
  const spare = Math.max(0, LEAST_WIDTH * size - (scene.box.right - scene.box.left)) / 2;
  const [left, right] = [scene.box.left - spare, scene.box.right + spare];
  const titleSize = Math.min(1.35 * size, (right - left - 2 * size) / widthOf(shown, 1));
  const labels: Label[] = [
    { x: left + size, y: scene.box.top - 0.8 * size, text: shown, size: titleSize, colour, flushLeft: true },
  ];
  const marks: BondMarks = { lines: [], discs: [] };
  let y = scene.box.bottom - size;
  for (const keys of [colourKeys(style, size), bondKeys(drawing, scene, size)]) {
    let x = Infinity;
    for (const key of keys) {
      const width = key.width + widthOf(key.text, 0.9 * size) + size;
      if (x + width > right) [x, y] = [left + size, y + LINE_HEIGHT * size];
      key.draw(marks, { x, y });
      labels.push({ x: x + key.width, y, text: key.text, size: 0.9 * size, colour, flushLeft: true });
      x += width;
    }
  }
  return {
    ...scene,
    title,
    box: { left, right, top: scene.box.top - 2.5 * size, bottom: y + LINE_HEIGHT * size },
    layers: [...scene.layers, { name: 'caption', ...marks, labels }],
  };
}

function colourKeys({ mode, context: { comparison } }: FigureStyle, size: number): Key[] {
  if (!mode) return [];
  const { title, entries } = LEGENDS[mode];
  const from =
    mode === 'difference' || mode === 'compensation'
      ? ` from ${comparison?.name.slice(0, LONGEST_TITLE / 2) ?? 'the commonest'}`
      : '';
  const keys = entries.map(({ label, swatches }): Key => ({
    text: label,
    width: (swatches.length + 0.3) * size,
    draw: ({ discs }, { x, y }) =>
      swatches.forEach((swatch, index) =>
        discs.push({
          x: x + (index + 0.5) * size,
          y,
          radius: 0.43 * size,
          colour: PALETTES.light.paints[swatch].fill,
        }),
      ),
  }));
  const heading = {
    text: `${title[0].toUpperCase()}${title.slice(1)}${from}:`,
    width: 0,
    draw: () => undefined,
  };
  return mode === 'helix' ? keys : [heading, ...keys];
}

function bondKeys({ predicted }: Drawing, { layers }: Scene, size: number): Key[] {
  const inks = INKS.light;
  const width = 1.3 * size;
  const bond = (kind: PairKind, text: string, colour = inks.bond): Key => ({
    text,
    width,
    draw(marks, { x, y }) {
      // Drawn as in the diagram, then enlarged with the legend's type.
      const sample: BondMarks = { lines: [], discs: [] };
      addBond(sample, { x: -PAIR_WIDTH / 2, y: 0 }, { x: PAIR_WIDTH / 2, y: 0 }, kind, colour, inks);
      const move = (point: Point): Point => ({ x: x + (point.x + 0.5) * size, y });
      marks.lines.push(
        ...sample.lines.map((line) => ({
          ...line,
          from: move(line.from),
          to: move(line.to),
          width: line.width * size,
        })),
      );
      marks.discs.push(
        ...sample.discs.map((disc) => ({ ...disc, ...move(disc), radius: disc.radius * size })),
      );
    },
  });
  const keys = BOND_KINDS.map(([kind, text]) => bond(kind, text));
  if (predicted) keys.push(bond('canonical', 'predicted by folding', inks.predicted));
  if (layers.some(({ name, lines }) => name === 'pseudoknots' && lines?.length)) {
    keys.push({
      text: 'pseudoknot',
      width,
      draw: ({ lines }, at) => lines.push(knotLine(at, { x: at.x + size, y: at.y }, inks)),
    });
  }
  return keys;
}
