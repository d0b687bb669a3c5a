import { devicePixelRatio } from 'svelte/reactivity/window';
import type { Strands } from '../../core/structure/helices.ts';
import { type Cell, workspace } from '../state/workspace.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { Axis, type AxisShape, clamp } from './axis.ts';
import { type Pairing, pairingAt, strandSpans } from './pairing.ts';
import { type CellSize, MAX_ZOOM, USUAL_ZOOM, cellSize } from './zoom.ts';

/** A point in a pane, in CSS pixels from the corner of its cells. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** CSS pixels above a row that is put at the top, so that a frame round it shows. */
const HEADROOM = 3;

/** One side of the split view, or the whole view. Panes scroll down together and across apart. */
export class Pane {
  width = $state(0);
  left = $state(0);
  /** What holds its cells. */
  element: HTMLElement | undefined;
  readonly slots: Axis = $derived(
    axisOf(
      { count: view.columns.count, size: viewport.cell.width, extent: this.width, frozen: 0 },
      this.left,
    ),
  );

  /** Where a column starts, or would if it were shown. */
  xOf(column: number): number {
    return this.slots.position(view.columns.slotAtOrAfter(column));
  }

  columnAt(x: number): number {
    return view.columns.columnAt(this.slots.indexAt(x));
  }

  /** Whether a column is in sight or next to those that are. */
  isNear(column: number): boolean {
    const slot = view.columns.slotAtOrAfter(column);
    return slot >= this.slots.first - 1 && slot <= this.slots.end;
  }

  scrollTo(offset: number): void {
    this.left = offset;
  }

  /** Puts a column a quarter of the way across, so that what follows it is in sight. */
  lead(column: number): void {
    this.left = (view.columns.slotAtOrAfter(column) - Math.floor(this.slots.page / 4)) * this.slots.size;
  }

  /** Puts a column in the middle; or its whole strand, if that fits. */
  centre(column: number, strands?: Strands): void {
    const [first, last] = this.slotsOf(column, strands);
    this.left = this.slots.centring((first + last) / 2);
  }

  /** Brings a column into sight, with its whole strand if that fits. */
  showStrand(column: number, strands: Strands | undefined): void {
    if (!this.slotsOf(column, strands).every((slot) => this.slots.inSight(slot)))
      this.centre(column, strands);
    this.show(column);
  }

  show(column: number): void {
    this.left = this.slots.showing(view.columns.slotAtOrAfter(column));
  }

  private slotsOf(column: number, strands: Strands | undefined): number[] {
    const span = strands && strandSpans(strands).find(([, last]) => column <= last);
    const [first, last, slot] = [...(span ?? [column, column]), column].map((at) =>
      view.columns.slotAtOrAfter(at),
    );
    return last - first < this.slots.page ? [first, last] : [slot, slot];
  }
}

/** The part of the alignment that is in sight. */
class Viewport {
  zoom = $state(USUAL_ZOOM);
  /** CSS pixels that a cell may have across, so that a place fits. It lasts until the zoom is next set. */
  widest = $state(Infinity);
  height = $state(0);
  top = $state(0);
  isSplit = $state(false);
  /** The index of the pane that holds the cursor. */
  active = $state(0);
  /** A document has been opened, and not yet scrolled to its cursor. */
  private isFresh = false;
  private pointedAt: Cell | undefined;
  private readonly bothPanes = [new Pane(), new Pane()];

  readonly panes: readonly Pane[] = $derived(this.bothPanes.slice(0, this.isSplit ? 2 : 1));
  readonly cell: CellSize = $derived(cellSize(this.zoom, devicePixelRatio.current ?? 1, this.widest));
  readonly lines: Axis = $derived.by(() => {
    const { lines, pinnedCount } = view.arrangement;
    return axisOf(
      { count: lines.length, size: this.cell.height, extent: this.height, frozen: pinnedCount },
      this.top,
    );
  });
  /** What the cursor's cell pairs with. */
  readonly pairing: Pairing | undefined = $derived(pairingAt(workspace.shown, workspace.cursor));

  get activePane(): Pane {
    return this.panes[this.active];
  }

  resize(pane: Pane, { width, height }: { width: number; height: number }): void {
    pane.width = width;
    this.height = height;
  }

  scrollBy(pane: Pane, x: number, y: number): void {
    pane.left = clamp(clamp(pane.left, 0, pane.slots.maxOffset) + x, 0, pane.slots.maxOffset);
    this.top = clamp(clamp(this.top, 0, this.lines.maxOffset) + y, 0, this.lines.maxOffset);
  }

  /** Puts the cursor where the pointer is, which must not scroll the cells from under it. */
  placeCursor(cursor: Cell, pane: Pane): void {
    workspace.cursor = this.pointedAt = cursor;
    this.active = this.panes.indexOf(pane);
  }

  /** Scrolls to the cursor, and in a split view scrolls the other pane to its partner. */
  followCursor(): void {
    const { cursor } = workspace;
    const partner = this.isSplit ? this.pairing?.partner : undefined;
    if (cursor !== this.pointedAt) {
      const hasJumped = !this.activePane.isNear(cursor.column);
      // After a jump, the 5′ strand is on the left.
      if (partner !== undefined && hasJumped) this.active = cursor.column < partner ? 0 : 1;
      if (this.isFresh) this.activePane.lead(cursor.column);
      else if (hasJumped) this.activePane.showStrand(cursor.column, this.pairing?.strands);
      else this.activePane.show(cursor.column);
      const line = view.arrangement.lineOfRow[cursor.row];
      if (line >= 0) this.top = this.lines.showing(line);
    }
    if (partner !== undefined) this.panes[1 - this.active].showStrand(partner, this.pairing?.strands);
    this.pointedAt = undefined;
    this.isFresh = false;
  }

  /** CSS pixels that the cells have across, as laid out this moment: `resize` hears only after the next frame. */
  roomAcross(): number {
    return this.panes.reduce((sum, pane) => sum + (pane.element?.clientWidth ?? pane.width), 0);
  }

  /** Puts a row at the top, and the columns from `first` to `last` in the middle; or the cursor, if they do not fit. */
  frame(row: number, first: number, last: number): void {
    const [pane, width] = [this.activePane, this.roomAcross()];
    const [from, to, cursor] = [first, last + 1, workspace.cursor.column].map(
      (column) => view.columns.slotAtOrAfter(column) * this.cell.width,
    );
    const centre = to - from <= width ? (from + to) / 2 : clamp(cursor, from + width / 2, to - width / 2);
    pane.width = width;
    pane.left = centre - width / 2;
    this.top = (view.arrangement.lineOfRow[row] - this.lines.frozen) * this.cell.height - HEADROOM;
  }

  setSplit(isSplit: boolean): void {
    const [first, second] = this.bothPanes;
    // The true widths come a moment later, from the layout.
    first.width = second.width = isSplit ? first.width / 2 : first.width + second.width;
    this.isSplit = isSplit;
    const { column } = workspace.cursor;
    const partner = isSplit ? (this.pairing?.partner ?? column) : column;
    this.active = partner < column ? 1 : 0;
    first.centre(Math.min(column, partner), this.pairing?.strands);
    second.centre(Math.max(column, partner), this.pairing?.strands);
  }

  /** Zooms about a point of a pane, or else about the cursor. */
  setZoom(zoom: number, about?: Point & { readonly pane: Pane }): void {
    this.holdingStill(() => ([this.zoom, this.widest] = [clamp(zoom, 0, MAX_ZOOM), Infinity]), about);
  }

  /** Makes a change of scale or layout, and keeps what was at `about`, or else at the cursor, where it is. */
  holdingStill(change: () => void, about?: Point & { readonly pane: Pane }): void {
    const { cursor } = workspace;
    const across = this.panes.map((pane) => {
      const held = pane === this.activePane ? cursor.column : this.pairing?.partner;
      const x = pane === about?.pane ? about.x : middleOf(pane.slots, view.columns.slots[held ?? -1]);
      return { pane, x, column: pane.columnAt(x) };
    });
    const y = about?.y ?? middleOf(this.lines, view.arrangement.lineOfRow[cursor.row]);
    const line = view.arrangement.lines[this.lines.indexAt(y)];
    change();
    for (const { pane, x, column } of across)
      pane.left = (view.columns.slotAtOrAfter(column) + 0.5) * this.cell.width - x;
    const index =
      line?.kind === 'row' ? view.arrangement.lineOfRow[line.row] : view.arrangement.lines.indexOf(line);
    if (index >= this.lines.frozen) this.top = (index + 0.5) * this.cell.height - y;
  }

  reset(): void {
    this.top = this.active = 0;
    this.isFresh = true;
    for (const pane of this.bothPanes) pane.left = 0;
  }
}

/** Scrolled by whole device pixels, which keeps letters sharp. */
function axisOf(shape: AxisShape, offset: number): Axis {
  const { ratio } = viewport.cell;
  const snap = (length: number): number => Math.round(length * ratio) / ratio;
  return new Axis({ ...shape, extent: snap(shape.extent) }, snap(offset));
}

/** The middle of a cell that is in sight, and else of the axis. */
function middleOf(axis: Axis, index: number | undefined): number {
  return index !== undefined && axis.inSight(index) ? axis.position(index) + axis.size / 2 : axis.extent / 2;
}

export const viewport = new Viewport();
workspace.onOpen(() => viewport.reset());
