import type { Paint } from '../../core/diagram/palette.ts';

/** The red, green and blue of `#rrggbb`, each from 0 to 255. */
export function channelsOf(colour: string): number[] {
  return [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
}

/** The channels of a base that is too small for its letter: between the fill, too pale alone, and the stroke. */
export function dotColour({ fill, stroke }: Paint): number[] {
  const pale = channelsOf(fill);
  return channelsOf(stroke).map((channel, at) => (channel + pale[at]) / 2);
}
