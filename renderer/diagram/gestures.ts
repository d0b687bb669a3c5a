import { DEGREE, type Point, bearing, distance, wrapAngle } from '../../core/diagram/layout/geometry.ts';
import type { Layout } from '../../core/diagram/layout/layout.ts';
import { flipped, gripOf, pivotOf, sideOf, turned } from '../../core/diagram/layout/rearrange.ts';
import { focusGrid } from '../commands/keys.svelte.ts';
import { showDiagramMenu } from '../commands/right-click.svelte.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { camera } from './camera.svelte.ts';
import { diagram } from './diagram.svelte.ts';
import { baseNear, slotNear, strandsAt } from './picking.ts';

/** CSS pixels: how near a base the pointer counts as on it, and how far a press moves before it is a drag. */
const PIXELS = { reach: 6, drag: 4 };
/** Steps that always count as on a base, so that the bond between two bases does too. */
const LEAST_REACH = 0.95;
const DRAG_UNIT = 5 * DEGREE;
/** The zoom doubles for this many pixels of the wheel, and for this many of a pinch. */
const DOUBLING = { wheel: 300, pinch: 70 };
const PIXELS_PER_LINE = 16;

interface Press {
  readonly start: Point;
  readonly base: number;
  last: Point;
  isDrag: boolean;
  /** The layout as it was, and the branch that is held. */
  readonly grip?: { readonly layout: Layout; readonly branch: number; readonly flips: boolean };
}

let press: Press | undefined;

function pointOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

function baseUnder(event: MouseEvent): number {
  const reach = Math.max(LEAST_REACH, PIXELS.reach / camera.view.scale);
  return diagram.drawing ? baseNear(diagram.drawing, camera.toDiagram(pointOf(event)), reach) : -1;
}

function columnOf(base: number): number | undefined {
  return diagram.drawing?.row.columns[base];
}

function hoverOver(column: number | undefined): void {
  if (column === undefined || workspace.shown.rows.length === 0) workspace.hover = undefined;
  else if (column !== workspace.hover?.column) workspace.hover = { row: workspace.cursor.row, column };
}

/** Gives up a drag, and says whether there was one. */
export function cancelDrag(): boolean {
  const was = diagram.dragged !== undefined;
  [press, diagram.dragged] = [undefined, undefined];
  return was;
}

function dragTo(held: Press, point: Point): void {
  if (!held.grip) return camera.pan(point.x - held.last.x, point.y - held.last.y);
  const { layout, branch, flips } = held.grip;
  const [from, to, pivot] = [camera.toDiagram(held.start), camera.toDiagram(point), pivotOf(layout, branch)];
  if (flips)
    diagram.dragged =
      sideOf(layout, branch, from) === sideOf(layout, branch, to) ? layout : flipped(layout, branch);
  else
    diagram.dragged = turned(layout, branch, wrapAngle(bearing(pivot, to) - bearing(pivot, from)), DRAG_UNIT);
}

function click(base: number, extend: boolean): void {
  const column = columnOf(base);
  if (column === undefined) return;
  const { row, column: from } = workspace.cursor;
  workspace.selection = extend
    ? { rows: [row], from: Math.min(from, column), to: Math.max(from, column) + 1 }
    : undefined;
  if (!extend) workspace.cursor = { row, column };
}

/** The canvas's handlers. */
export const gestures = {
  onpointerdown(event: PointerEvent): void {
    if (event.button > 1) return;
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    const [{ drawing }, start, base] = [diagram, pointOf(event), event.button === 0 ? baseUnder(event) : -1];
    const column = columnOf(base);
    const grip =
      drawing && column !== undefined && diagram.canArrange
        ? {
            layout: drawing.layout,
            branch: gripOf(drawing.layout, slotNear(drawing, column), event.altKey),
            flips: event.shiftKey,
          }
        : undefined;
    press = { start, last: start, base, isDrag: false, grip };
  },

  onpointermove(event: PointerEvent): void {
    if (!press) return hoverOver(columnOf(baseUnder(event)));
    const point = pointOf(event);
    press.isDrag ||= distance(press.start, point) > PIXELS.drag;
    if (!press.isDrag) return;
    dragTo(press, point);
    press.last = point;
  },

  onpointerup(event: PointerEvent): void {
    const { dragged } = diagram;
    if (press?.grip && dragged && dragged !== press.grip.layout)
      diagram.keep(press.grip.flips ? 'Flip a branch' : 'Turn a branch', dragged);
    else if (press && !press.isDrag) click(press.base, event.shiftKey);
    cancelDrag();
    // So that the editing keys act on the base that was just picked.
    focusGrid();
  },

  onpointercancel: cancelDrag,
  oncontextmenu: (event: MouseEvent): void => showDiagramMenu(event, columnOf(baseUnder(event))),

  onpointerleave(): void {
    hoverOver(undefined);
  },

  ondblclick(event: MouseEvent): void {
    const [{ drawing }, base] = [diagram, baseUnder(event)];
    if (!drawing || base < 0) return camera.fit();
    const [first, last] = strandsAt(drawing, base).at(0) ?? [base, base];
    const { columns } = drawing.row;
    if (workspace.shown.rows.length > 0)
      workspace.selection = { rows: [workspace.cursor.row], from: columns[first], to: columns[last] + 1 };
  },

  onwheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
    camera.zoom(
      2 ** (-pixels / (event.ctrlKey ? DOUBLING.pinch : DOUBLING.wheel)),
      camera.toDiagram(pointOf(event)),
    );
  },
};
