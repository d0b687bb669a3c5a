import { BANDS, type MethodScores, type Scores } from './bands.ts';

/** In pixels. */
const PANEL = { width: 300, height: 190, left: 44, top: 62, bottom: 62, right: 10 };
const LEGEND_STEP = 108;
/** Percentage points between grid lines: the first that needs no more than five of them. */
const GRID_STEPS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20];

export interface PlotColours {
  readonly paper: string;
  readonly ink: string;
  readonly grid: string;
}

const ON_PAPER: PlotColours = { paper: '#ffffff', ink: '#22272e', grid: '#dde1e6' };
/** Okabe and Ito's colours, which readers with any colour vision tell apart; the markers differ too. */
const SERIES = [
  { colour: '#1b84c7', marker: 'M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0' },
  { colour: '#d55e00', marker: 'M-3.5-3.5h7v7h-7z' },
  { colour: '#009e73', marker: 'M0-4.5l4.5 8h-9z' },
  { colour: '#cc79a7', marker: 'M0-5l5 5l-5 5l-5-5z' },
  { colour: '#e69f00', marker: 'M0 4.5l4.5-8h-9z' },
  { colour: '#56b4e9', marker: 'M-1.5-4.5h3v3h3v3h-3v3h-3v-3h-3v-3h3z' },
];

interface Panel {
  readonly title: string;
  readonly axis: string;
  readonly value: keyof Scores;
  readonly count: keyof Scores;
}

const PANELS: readonly Panel[] = [
  { title: 'Q score (%)', axis: 'Identity to the nearest reference (%)', value: 'q', count: 'queries' },
  {
    title: 'Pairwise accuracy (%)',
    axis: 'Identity of the pair (%)',
    value: 'pairwiseAccuracy',
    count: 'pairs',
  },
];

const text = (x: number, y: number, words: string, style = 'text-anchor="middle"'): string =>
  `<text x="${x}" y="${y}" ${style}>${words}</text>`;

/** Accuracy by identity band, a line for each method, as an SVG document. */
export function plotScores(results: readonly MethodScores[], colours: PlotColours = ON_PAPER): string {
  const stride = PANEL.left + PANEL.width + PANEL.right;
  const [width, height] = [PANELS.length * stride, PANEL.top + PANEL.height + PANEL.bottom];
  const legend = results.map(({ method }, at) => {
    const x = PANEL.left + at * LEGEND_STEP;
    return series(at, [[x + 5, 16]]) + text(x + 16, 20, method, '');
  });
  const panels = PANELS.map(
    (panel, at) =>
      `<g transform="translate(${at * stride + PANEL.left} ${PANEL.top})">\n${drawPanel(panel, results, colours)}\n</g>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="${colours.ink}">`,
    '<title>Alignment accuracy by identity</title>',
    `<rect width="${width}" height="${height}" fill="${colours.paper}"/>`,
    ...legend,
    ...panels,
    '</svg>\n',
  ].join('\n');
}

function drawPanel(panel: Panel, results: readonly MethodScores[], { grid }: PlotColours): string {
  const counts = results[0].bands.map((scores) => scores[panel.count]);
  const shown = Array.from(counts.keys()).filter((band) => counts[band] > 0);
  const lines = results.map(({ bands }) => shown.map((band) => 100 * bands[band][panel.value]));
  const span = 100 - Math.min(100, ...lines.flat());
  const step = GRID_STEPS.find((size) => span <= 5 * size) ?? 20;
  const steps = Math.max(1, Math.ceil(span / step));
  const x = (at: number): number => Math.round(((at + 0.5) * PANEL.width) / shown.length);
  const y = (value: number): number => Math.round((10 * PANEL.height * (100 - value)) / (steps * step)) / 10;
  const rules = Array.from({ length: steps + 1 }, (_, at) => {
    const value = 100 - at * step;
    const label = text(-8, y(value) + 4, value.toFixed(step < 1 ? 1 : 0), 'text-anchor="end"');
    return `<path d="M0 ${y(value)}h${PANEL.width}" stroke="${grid}"/>${label}`;
  });
  const ticks = shown.map(
    (band, at) =>
      text(x(at), PANEL.height + 18, BANDS[band].label.replace('-', '–').replace('under', '&lt;')) +
      text(
        x(at),
        PANEL.height + 32,
        `n=${counts[band]}`,
        'text-anchor="middle" font-size="10" opacity="0.75"',
      ),
  );
  return [
    text(0, -14, panel.title, 'font-weight="bold"'),
    ...rules,
    ...ticks,
    text(PANEL.width / 2, PANEL.height + 52, panel.axis),
    // The first method is drawn last, so that it lies on top.
    ...lines
      .map((values, method) =>
        series(
          method,
          values.map((value, at) => [x(at), y(value)]),
        ),
      )
      .reverse(),
  ].join('\n');
}

function series(index: number, points: readonly (readonly number[])[]): string {
  const { colour, marker } = SERIES[index % SERIES.length];
  const markers = points.map((point) => `<path transform="translate(${point.join(' ')})" d="${marker}"/>`);
  const line = `<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5"/>`;
  return `<g fill="${colour}">${line}${markers.join('')}</g>`;
}
