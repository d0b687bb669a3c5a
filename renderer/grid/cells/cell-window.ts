import { type Axis, clamp } from '../axis.ts';
import type { Mark } from '../extension.ts';
import { type CellStyle, type LineContent, writeLine } from './cell-words.ts';

/** Slots written beyond each side of the view, as a share of those in sight and at most so many. */
const MARGIN_SHARE = 0.5;
const MAX_MARGIN_SLOTS = 1024;
/** Sizes are rounded up to this, so that resizing the window seldom makes a new texture. */
const SIZE_STEP = 32;

/**
 * The cells in and around the view, as the texels of one texture. Frozen lines come first, and the
 * others go round a ring: so a scroll writes only the lines that come into sight, and an edit only its own.
 */
export class CellWindow {
  width = 0;
  height = 0;
  words = new Uint32Array(0);
  /** The slot of the first texel of each line. */
  firstSlot = 0;
  private style: CellStyle | undefined;
  private written: (LineContent | undefined)[] = [];

  /** Returns the range of texels that changed, which may be empty. */
  update(
    slots: Axis,
    lines: Axis,
    style: CellStyle,
    contentOf: (line: number) => LineContent,
  ): [number, number] {
    this.fit(slots, lines);
    if (style !== this.style) this.written = [];
    this.style = style;

    const { width, height, written } = this;
    let [from, to] = [height, 0];
    for (const line of lines.visible()) {
      const y = this.texelRow(line, lines.frozen);
      const content = contentOf(line);
      if (sameContent(written[y], content)) continue;
      written[y] = content;
      writeLine(this.words.subarray(y * width, (y + 1) * width), this.firstSlot, content, style);
      [from, to] = [Math.min(from, y), Math.max(to, y + 1)];
    }
    return from < to ? [from * width, to * width] : [0, 0];
  }

  /** Where a line is kept. The shader does the same sum. */
  texelRow(line: number, frozen: number): number {
    return line < frozen ? line : frozen + ((line - frozen) % (this.height - frozen));
  }

  private fit(slots: Axis, lines: Axis): void {
    const across = Math.ceil(slots.extent / slots.size) + 1;
    const margin = Math.min(MAX_MARGIN_SLOTS, Math.ceil(MARGIN_SHARE * across));
    const width = roundUp(Math.min(slots.count, across + 2 * margin));
    const height = roundUp(Math.ceil(lines.extent / lines.size) + 1);
    const resized = width !== this.width || height !== this.height;
    if (resized) [this.width, this.height, this.words] = [width, height, new Uint32Array(width * height)];
    if (resized || slots.first < this.firstSlot || slots.end > this.firstSlot + width) {
      this.firstSlot = clamp(slots.first - margin, 0, Math.max(0, slots.count - width));
      this.written = [];
    }
  }
}

function roundUp(size: number): number {
  return SIZE_STEP * Math.max(1, Math.ceil(size / SIZE_STEP));
}

function sameContent(a: LineContent | undefined, b: LineContent): boolean {
  return a !== undefined && a.row === b.row && a.isHeading === b.isHeading && sameMarks(a.marks, b.marks);
}

function sameMarks(a: readonly Mark[], b: readonly Mark[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ from, to, style }, at) => from === b[at].from && to === b[at].to && style === b[at].style)
  );
}
