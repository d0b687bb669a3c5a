import { escapeXml } from '../../formats/xml.ts';
import type { Figure } from './figure.ts';
import { type Disc, type Label, type Line, TYPE } from './marks.ts';

/** Typographic points a backbone step, unless that would make the figure wider or taller than `LARGEST_SIDE`. */
const POINTS_PER_STEP = 12;
const LARGEST_SIDE = 2400;
/** All have the same widths, so the figure drawingCost alike everywhere. */
const FONTS = "Arial, Helvetica, Arimo, 'Liberation Sans', sans-serif";

/** The figure's size on paper, in points, and the points a step. */
export function pageOf({ box }: Figure): { width: number; height: number; scale: number } {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const scale = Math.min(POINTS_PER_STEP, LARGEST_SIDE / Math.max(width, height));
  return { width: width * scale, height: height * scale, scale };
}

/** Text stays text, and each layer is a named group, for editing in a drawing program. */
export function svgOf(figure: Figure): string {
  const { box, paper, layers, title } = figure;
  const page = pageOf(figure);
  const length = (steps: number): number => Number((steps * page.scale).toFixed(2));
  const [x, y] = [
    (at: number): number => length(at - box.left),
    (at: number): number => length(at - box.top),
  ];
  const [width, height] = [x(box.right), y(box.bottom)];

  const linesOf = (lines: readonly Line[]): string[] =>
    grouped(lines, (line) => `stroke="${line.colour}" stroke-width="${length(line.width)}"`).map(
      ([style, alike]) => {
        const steps = alike.map(({ from, to }, index) => {
          const isJoined = alike[index - 1]?.to.x === from.x && alike[index - 1].to.y === from.y;
          return `${isJoined ? '' : `M${x(from.x)} ${y(from.y)}`}L${x(to.x)} ${y(to.y)}`;
        });
        return `<path fill="none" ${style} d="${steps.join('')}"/>`;
      },
    );
  const discOf = (disc: Disc): string =>
    `<circle cx="${x(disc.x)}" cy="${y(disc.y)}" r="${length(disc.radius)}" fill="${disc.colour}"/>`;
  const labelsOf = (labels: readonly Label[]): string[] =>
    grouped(
      labels,
      ({ size, colour, flushLeft }) =>
        `font-size="${length(size)}" fill="${colour}"${flushLeft ? '' : ' text-anchor="middle"'}`,
    ).flatMap(([style, alike]) => [
      `<g ${style}>`,
      ...alike.map(
        (label) =>
          `<text x="${x(label.x)}" y="${y(label.y + (TYPE.capital * label.size) / 2)}">${escapeXml(label.text)}</text>`,
      ),
      '</g>',
    ]);

  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" font-family="${FONTS}" stroke-linecap="round" stroke-linejoin="round">`,
    `<title>${escapeXml(title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${paper}"/>`,
    ...layers.flatMap(({ name, lines = [], discs = [], labels = [] }) => {
      const marks = [...linesOf(lines), ...discs.map(discOf), ...labelsOf(labels)];
      return marks.length > 0 ? [`<g id="${name}">`, ...marks, '</g>'] : [];
    }),
    '</svg>\n',
  ].join('\n');
}

function grouped<Mark>(marks: readonly Mark[], styleOf: (mark: Mark) => string): [string, Mark[]][] {
  const groups = new Map<string, Mark[]>();
  for (const mark of marks) {
    const style = styleOf(mark);
    if (!groups.get(style)?.push(mark)) groups.set(style, [mark]);
  }
  return [...groups];
}
