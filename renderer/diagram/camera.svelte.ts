import type { Box, Point } from '../../core/diagram/layout/geometry.ts';
import type { Span } from '../../core/model/span.ts';

/** CSS pixels a backbone step: at most when fitting, at most by hand, from where letters can be read, and where they are read with ease. */
const SCALE = { fitted: 24, largest: 80, letters: 8.5, close: 15 };
/** How far out from the fitted view one can zoom. */
const LEAST_ZOOM = 0.5;
/** CSS pixels between a base that is brought into view and the edge. */
const EDGE = 24;

/** Bases of the row called `row` to zoom to: all of `most` if their letters can then be read, and else `least`. */
export interface Target {
  readonly row: string;
  readonly bases: { readonly least: readonly Span[]; readonly most: readonly Span[] };
}

interface View {
  readonly centre: Point;
  readonly scale: number;
}

/** Which part of the diagram is in view. It keeps all of it in view until the user zooms or pans. */
class Camera {
  width = $state(0);
  height = $state(0);
  subject: Box = $state.raw({ left: -1, top: -1, right: 1, bottom: 1 });
  target: Target | undefined = $state.raw();
  private chosen: View | undefined = $state.raw();

  private readonly fitted: View = $derived(this.viewOf(this.subject));
  readonly view: View = $derived(this.chosen ?? this.fitted);

  readonly isDistant: boolean = $derived(this.view.scale < SCALE.letters);

  toScreen({ x, y }: Point): Point {
    const { centre, scale } = this.view;
    return { x: this.width / 2 + (x - centre.x) * scale, y: this.height / 2 + (y - centre.y) * scale };
  }

  toDiagram({ x, y }: Point): Point {
    const { centre, scale } = this.view;
    return { x: centre.x + (x - this.width / 2) / scale, y: centre.y + (y - this.height / 2) / scale };
  }

  fit(): void {
    this.chosen = undefined;
  }

  /** The canvas zooms to the target when it has drawn that row. Without one, all is in view again. */
  lookAt(target: Target | undefined): void {
    if (!target && this.target) this.fit();
    this.target = target;
  }

  /** Fills the view with `most`; or, if its letters would be too small, shows as much round `least` as can be read. */
  closeIn(least: Box, most: Box): void {
    const wide = this.viewOf(most);
    this.chosen =
      wide.scale >= SCALE.close
        ? wide
        : {
            centre: this.viewOf(least).centre,
            scale: Math.max(SCALE.letters, Math.min(SCALE.close, this.viewOf(least).scale)),
          };
  }

  /** By CSS pixels. Some of the diagram always stays in view. */
  pan(x: number, y: number): void {
    const { centre, scale } = this.view;
    const { left, top, right, bottom } = this.subject;
    const within = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));
    this.chosen = {
      centre: { x: within(centre.x - x / scale, left, right), y: within(centre.y - y / scale, top, bottom) },
      scale,
    };
  }

  /** `fixed` is the point of the diagram that stays where it is. */
  zoom(factor: number, fixed: Point = this.view.centre): void {
    const { centre, scale: old } = this.view;
    const scale = Math.min(SCALE.largest, Math.max(LEAST_ZOOM * this.fitted.scale, old * factor));
    const kept = old / scale;
    this.chosen = {
      centre: { x: fixed.x + (centre.x - fixed.x) * kept, y: fixed.y + (centre.y - fixed.y) * kept },
      scale,
    };
  }

  sees(point: Point): boolean {
    const { x, y } = this.toScreen(point);
    return Math.min(x, y, this.width - x, this.height - y) >= EDGE;
  }

  /** Centres a point of the diagram if it is out of view. */
  reveal(point: Point): void {
    if (this.chosen && !this.sees(point)) this.chosen = { centre: point, scale: this.view.scale };
  }

  private viewOf({ left, top, right, bottom }: Box): View {
    const scale = Math.min(SCALE.fitted, this.width / (right - left), this.height / (bottom - top));
    return { centre: { x: (left + right) / 2, y: (top + bottom) / 2 }, scale: scale || 1 };
  }
}

export const camera = new Camera();
