import type { PairStatus } from '../../core/structure/row-pairs.ts';

/** The pairs' symbols as SVG paths to stroke, in a box from −1 to 1. */
export const SYMBOL_PATHS: Readonly<Partial<Record<PairStatus, string>>> = {
  canonical: 'M-1.4 0H1.4',
  wobble: 'M-.3 0a.3 .3 0 1 0 .6 0a.3 .3 0 1 0 -.6 0',
  'non-canonical': 'M-.9 -.9L.9 .9M-.9 .9L.9 -.9',
  gapped: 'M-.9 0a.9 .9 0 1 0 1.8 0a.9 .9 0 1 0 -1.8 0',
};
export const SYMBOL_STROKE = 0.6;
