import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import type { Figure } from '../../core/diagram/figure/figure.ts';
import { TYPE } from '../../core/diagram/figure/marks.ts';
import { pageOf, svgOf } from '../../core/diagram/figure/svg.ts';
import { InputError } from '../../core/model/input-error.ts';

export const FIGURE_FORMATS = ['svg', 'png', 'pdf'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** Dots an inch of a PNG, unless that would make a side longer than this many pixels. */
const PNG = { resolution: 300, longestSide: 4200 };
const POINTS_PER_INCH = 72;
/** The type travels with the program, so that a figure is the same on a server with no fonts. */
const FONT = { family: 'Arimo', file: '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf' };

const readInstalled = (file: string): Promise<Buffer> =>
  readFile(createRequire(import.meta.url).resolve(file));

/** The one of `known` that a file's name ends in. */
export function formatOfName<Format extends string>(file: string, known: readonly Format[]): Format {
  const format = known.find((extension) => file.toLowerCase().replace(/\.gz$/, '').endsWith(`.${extension}`));
  if (format) return format;
  throw new InputError('the name does not say which format to write', `end it in .${known.join(', .')}`, {
    file,
  });
}

/** `width` is a PNG's, in pixels. */
export async function encodeFigure(
  figure: Figure,
  format: FigureFormat,
  width?: number,
): Promise<string | Uint8Array> {
  if (format === 'svg') return svgOf(figure);
  return format === 'png' ? pngOf(figure, width) : pdfOf(figure);
}

let rasteriserReady: Promise<void> | undefined;

async function pngOf(figure: Figure, width: number | undefined): Promise<Uint8Array> {
  const { Resvg, initWasm } = await import('@resvg/resvg-wasm');
  await (rasteriserReady ??= initWasm(
    readInstalled('@resvg/resvg-wasm/index_bg.wasm') as Promise<BufferSource>,
  ));
  const page = pageOf(figure);
  const scale = Math.min(
    PNG.resolution / POINTS_PER_INCH,
    PNG.longestSide / Math.max(page.width, page.height),
  );
  const rasteriser = new Resvg(svgOf(figure), {
    fitTo: { mode: 'width', value: width ?? Math.round(scale * page.width) },
    font: { fontBuffers: [await readInstalled(FONT.file)], defaultFontFamily: FONT.family },
  });
  const image = rasteriser.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    rasteriser.free();
  }
}

async function pdfOf(figure: Figure): Promise<Uint8Array> {
  const { default: PdfDocument } = await import('pdfkit');
  const { box, paper, layers, title } = figure;
  const { width, height, scale } = pageOf(figure);
  const [x, y] = [
    (at: number): number => (at - box.left) * scale,
    (at: number): number => (at - box.top) * scale,
  ];
  const pdf = new PdfDocument({
    size: [width, height],
    margin: 0,
    info: { Title: title, Creator: 'Stemwise' },
  });
  pdf.font(await readInstalled(FONT.file)).lineCap('round');
  pdf.rect(0, 0, width, height).fill(paper);
  for (const { lines = [], discs = [], labels = [] } of layers) {
    for (const { from, to, width: steps, colour } of lines) {
      pdf
        .lineWidth(steps * scale)
        .moveTo(x(from.x), y(from.y))
        .lineTo(x(to.x), y(to.y))
        .stroke(colour);
    }
    for (const disc of discs) pdf.circle(x(disc.x), y(disc.y), disc.radius * scale).fill(disc.colour);
    for (const label of labels) {
      pdf.fontSize(label.size * scale).fillColor(label.colour);
      const left = x(label.x) - (label.flushLeft ? 0 : pdf.widthOfString(label.text) / 2);
      pdf.text(label.text, left, y(label.y + (TYPE.capital * label.size) / 2), {
        baseline: 'alphabetic',
        lineBreak: false,
      });
    }
  }
  pdf.end();
  return buffer(pdf);
}
