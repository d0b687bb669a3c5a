/** A cell's width and height in CSS pixels at each zoom, from a pixel a base up. */
const LEVELS = [
  [1, 1],
  [2, 2],
  [3, 3],
  [4, 5],
  [6, 8],
  [8, 12],
  [10, 15],
  [13, 19],
  [16, 23],
  [20, 29],
];

export const MAX_ZOOM = LEVELS.length - 1;
export const USUAL_ZOOM = 7;
const LEAST_ZOOM_WITH_LETTERS = 5;
export const LEAST_ZOOM_WITH_SYMBOLS = 6;
/** CSS pixels in the narrowest cell that holds a letter. */
export const NARROWEST = 6;

export interface CellSize {
  /** In CSS pixels, and always a whole number of device pixels, so that nothing blurs. */
  readonly width: number;
  readonly height: number;
  /** Device pixels to a CSS pixel. */
  readonly ratio: number;
  readonly hasLetters: boolean;
  /** Whether there is room under a letter for its pair's symbol. */
  readonly hasSymbols: boolean;
}

/** `widest` narrows the cells of a zoom, and leaves their height. */
export function cellSize(zoom: number, ratio: number, widest = Infinity): CellSize {
  const [usual, height] = LEVELS[zoom].map((length) => Math.max(1, Math.round(length * ratio)) / ratio);
  const width = Math.min(usual, Math.floor(widest * ratio) / ratio);
  return {
    width,
    height,
    ratio,
    hasLetters: zoom >= LEAST_ZOOM_WITH_LETTERS,
    hasSymbols: zoom >= LEAST_ZOOM_WITH_SYMBOLS,
  };
}
