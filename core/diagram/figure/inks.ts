import { PALETTES, type Theme } from '../palette.ts';

/** The colours of all in a diagram but its bases, which take theirs from the palette. */
export interface Inks {
  readonly paper: string;
  readonly text: string;
  readonly backbone: string;
  readonly bond: string;
  readonly predicted: string;
  readonly knot: string;
  /** Behind a pair that covaries significantly. */
  readonly covarying: string;
  readonly unread: string;
  readonly position: string;
  readonly helix: string;
}

export const INKS: Readonly<Record<Theme, Inks>> = {
  light: {
    paper: PALETTES.light.paper,
    text: '#14181d',
    backbone: '#8a929c',
    bond: '#3a424c',
    predicted: '#d81b7a',
    knot: '#b9a2e0',
    covarying: '#5fcf80',
    unread: '#e2e5e9',
    position: '#6e7782',
    helix: '#1f4e94',
  },
  dark: {
    paper: PALETTES.dark.paper,
    text: '#e8ebef',
    backbone: '#77808c',
    bond: '#aab2bd',
    predicted: '#ff6fb5',
    knot: '#6f5aa0',
    covarying: '#1f8a4a',
    unread: '#2a3038',
    position: '#8b94a0',
    helix: '#9cc2fa',
  },
};
