import type { Palette } from '../../../core/diagram/palette.ts';
import { type Colours, FONTS } from '../../theme/tokens.ts';
import type { ColumnMap } from '../../view/column-map.ts';
import type { Axis } from '../axis.ts';
import type { CellSize } from '../zoom.ts';

/** What a strip is painted with. The context's origin is the strip's corner, and its unit the CSS pixel. */
export interface Easel {
  readonly context: CanvasRenderingContext2D;
  readonly slots: Axis;
  readonly columns: ColumnMap;
  readonly cell: CellSize;
  readonly palette: Palette;
  readonly colours: Colours;
}

/** One line of the header. */
export interface Strip {
  readonly title: string;
  readonly height: number;
  paint(easel: Easel): void;
  describe?(column: number): string | undefined;
}

export const LABEL_FONT = `10.5px ${FONTS.sans}`;
/** In CSS pixels; near enough, and far cheaper than measuring. */
const LABEL_LETTER_WIDTH = 6.5;

export function labelWidth(label: string): number {
  return LABEL_LETTER_WIDTH * label.length;
}

/** Where a column starts, or would if it were shown. */
export function xOf({ slots, columns }: Pick<Easel, 'slots' | 'columns'>, column: number): number {
  return slots.position(columns.slotAtOrAfter(column));
}

/** Writes a label in the middle of the part of a span that is in sight, if it fits. */
export function labelSpan(easel: Easel, label: string, left: number, right: number, y: number): void {
  const { context, slots } = easel;
  const [from, to] = [Math.max(0, left), Math.min(slots.extent, right)];
  if (to - from >= labelWidth(label)) context.fillText(label, (from + to) / 2, y);
}
