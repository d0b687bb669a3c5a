import { focusGrid } from '../commands/keys.svelte.ts';
import { showError } from '../ui/notices.svelte.ts';
import { clamp } from './axis.ts';
import type { Gesture } from './gestures.ts';
import { type Pane, type Point, viewport } from './viewport.svelte.ts';

/** Each frame of a drag scrolls by this share of the distance that the pointer is outside. */
const AUTOSCROLL_SHARE = 0.3;
/** Pixels of the wheel, or of a pinch, to one step of zoom. */
const WHEEL_PER_ZOOM = 50;

export function pointOf({ clientX, clientY }: MouseEvent, element: Element): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** Follows a press on the event's element until the button is let go, or Escape cancels it. */
export function trackPress(
  press: PointerEvent,
  pane: Pane,
  begin: (point: Point) => Gesture | undefined,
): void {
  if (press.button !== 0) return;
  const element = press.currentTarget as HTMLElement;
  focusGrid();
  let point = pointOf(press, element);
  const gesture = begin(point);
  if (!gesture) return;

  const listening = new AbortController();
  const { signal } = listening;
  const guarded = (action: () => void): void => {
    try {
      action();
    } catch (error) {
      listening.abort();
      gesture.cancel?.();
      showError(error);
    }
  };
  const finish = (action: (() => void) | undefined): void => {
    listening.abort();
    if (action) guarded(action);
  };
  const inside = (): Point => ({
    x: clamp(point.x, 0, pane.slots.extent - 1),
    y: clamp(point.y, 0, viewport.lines.extent - 1),
  });
  const autoscroll = (): void => {
    if (signal.aborted) return;
    const across = gesture.scrolls.across ? point.x - inside().x : 0;
    const down = gesture.scrolls.down ? point.y - inside().y : 0;
    if (across !== 0 || down !== 0) {
      viewport.scrollBy(pane, AUTOSCROLL_SHARE * across, AUTOSCROLL_SHARE * down);
      guarded(() => gesture.move(inside()));
    }
    requestAnimationFrame(autoscroll);
  };
  const onMove = (event: PointerEvent): void => {
    point = pointOf(event, element);
    guarded(() => gesture.move(inside()));
  };
  const onKey = (event: KeyboardEvent): void => {
    // No command may change the document under a drag.
    event.preventDefault();
    if (event.key === 'Escape') finish(gesture.cancel);
  };

  element.setPointerCapture(press.pointerId);
  element.addEventListener('pointermove', onMove, { signal });
  addEventListener('pointerup', () => finish(gesture.end), { signal });
  addEventListener('pointercancel', () => finish(gesture.cancel), { signal });
  addEventListener('keydown', onKey, { signal, capture: true });
  requestAnimationFrame(autoscroll);
}

let zoomTravel = 0;

/** The wheel scrolls; with Shift, across; with Ctrl, as a pinch is sent too, it zooms about the pointer. */
export function turnWheel(event: WheelEvent, pane: Pane, cells?: Element): void {
  event.preventDefault();
  const units = [1, viewport.cell.height, viewport.height];
  const [x, y] = [event.deltaX, event.deltaY].map((delta) => delta * units[event.deltaMode]);
  if (event.ctrlKey || event.metaKey) {
    zoomTravel += y;
    if (Math.abs(zoomTravel) < WHEEL_PER_ZOOM) return;
    viewport.setZoom(viewport.zoom - Math.sign(zoomTravel), cells && { ...pointOf(event, cells), pane });
    zoomTravel = 0;
  } else if (event.shiftKey) viewport.scrollBy(pane, x + y, 0);
  else viewport.scrollBy(pane, x, y);
}
