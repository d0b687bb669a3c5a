import type { Box, Point } from '../layout/geometry.ts';

// What a diagram is made of, whatever shows it. Lengths are in backbone steps, colours are `#rrggbb`.

export interface Line {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
  readonly colour: string;
}

export interface Disc extends Point {
  readonly radius: number;
  readonly colour: string;
}

/** Its point is at the middle of its capitals' height. */
export interface Label extends Point {
  readonly text: string;
  readonly size: number;
  readonly colour: string;
  /** Centred, unless it starts at its point. */
  readonly flushLeft?: boolean;
}

export type LayerName =
  | 'unread'
  | 'covariation'
  | 'pseudoknots'
  | 'backbone'
  | 'bonds'
  | 'bases'
  | 'letters'
  | 'positions'
  | 'helices'
  | 'ends'
  | 'caption';

/** Drawn in this order: lines, discs, labels. */
export interface Layer {
  readonly name: LayerName;
  readonly lines?: readonly Line[];
  readonly discs?: readonly Disc[];
  readonly labels?: readonly Label[];
}

export interface Scene {
  readonly box: Box;
  readonly paper: string;
  /** From the back to the front. */
  readonly layers: readonly Layer[];
}

/** Of Arial and its likes, in ems: a capital's height, and a generous mean width of a character. */
export const TYPE = { capital: 0.716, width: 0.58 };

export function widthOf(text: string, size: number): number {
  return text.length * TYPE.width * size;
}
