import { percent } from '../model/wording.ts';

export type Theme = 'light' | 'dark';

export const COLOUR_MODES = [
  'helix',
  'base',
  'pair',
  'compensation',
  'covariation',
  'confidence',
  'conservation',
  'difference',
] as const;

export type ColourMode = (typeof COLOUR_MODES)[number];

/** What a colour stands for. A swatch is a byte, so that a row's colours are a typed array. */
export const SWATCH = {
  plain: 0,
  /** Drawn like `plain`, in paler ink. */
  faint: 1,
  canonical: 2,
  wobble: 3,
  nonCanonical: 4,
  partnerMissing: 5,
  ambiguous: 6,
  usualPair: 7,
  oneSidedChange: 8,
  twoSidedChange: 9,
  /** The first of four: A, C, G, U. */
  base: 10,
  /** The first of `CONFIDENCE_STEPS`, least sure first. */
  confidence: 14,
  /** The first of `CONSERVATION_STEPS` or `COVARIATION_STEPS`, weakest first. */
  strength: 18,
  /** A match of a search. */
  found: 22,
  /** The frame of a base that was moved. */
  changed: 23,
  /** The first of `HELIX_COLOURS`. */
  helix: 24,
} as const;

/** A base takes the first step that its confidence is below, and no colour above the last. */
export const CONFIDENCE_STEPS = [0.45, 0.65, 0.85, 0.95];
/** A base takes the last step that its share of the column reaches, and no colour below the first. */
export const CONSERVATION_STEPS = [0.5, 0.75, 0.9, 0.98];
/** The same for a pair, by the mutual information of its columns in bits. */
export const COVARIATION_STEPS = [0, 0.3, 0.7, 1.2];
export const HELIX_COLOURS = 6;

/** Colours as `#rrggbb`. */
export interface Paint {
  /** Behind a letter. */
  readonly fill: string;
  /** A letter on that fill. */
  readonly ink: string;
  /** A line, or a mark too small to hold a letter, on the paper. */
  readonly stroke: string;
}

export interface Palette {
  readonly paper: string;
  /** Indexed by swatch. */
  readonly paints: readonly Paint[];
}

/** Fill and stroke on light paper, then on dark. */
type Hue = readonly [string, string, string, string];

// The hues of one legend differ in lightness too, which keeps them apart for colour-blind readers.
const BLUE: Hue = ['#a5c4f3', '#2f6fd0', '#274f94', '#6ea3f5'];
const SKY: Hue = ['#d2effe', '#3fa9d6', '#1b3e4f', '#9fdcf2'];
const GREEN: Hue = ['#8dd0b7', '#0d8f6c', '#246b5c', '#4cc2a0'];
const YELLOW: Hue = ['#faea9e', '#c49a06', '#7a6615', '#ecd45a'];
const ORANGE: Hue = ['#f4a877', '#d2571a', '#853615', '#f08a4b'];
const PINK: Hue = ['#f2cbdc', '#b8548f', '#6f466c', '#dc94c8'];
const VIOLET: Hue = ['#e2d1ff', '#7133d6', '#4f328c', '#c2a3ff'];
const GREY: Hue = ['#dfe2e1', '#8a929c', '#2f3237', '#7d8590'];
const WARM_RAMP: readonly Hue[] = [
  ['#ee8260', '#b52f14', '#b44a1a', '#ff7a4d'],
  ['#f7b072', '#dd6f1e', '#85481e', '#e8944a'],
  ['#fbd996', '#dfa32e', '#553d19', '#bf9a45'],
  ['#fcf1cf', '#dcc878', '#36301b', '#857a45'],
];
const COOL_RAMP: readonly Hue[] = [
  ['#e1efff', '#a9c3e8', '#1c2a40', '#3c5a88'],
  ['#c1d9f6', '#739fdc', '#213b65', '#4c7ac0'],
  ['#9fc1f0', '#3f79cc', '#274e8e', '#6ea3f5'],
  ['#78a7e8', '#1a4f9f', '#2f63b8', '#aecdff'],
];

const PAIR_HUES = [SKY, BLUE, ORANGE, YELLOW, GREY];
const CHANGE_HUES = [SKY, BLUE, GREEN];
const BASE_HUES = [GREEN, BLUE, YELLOW, ORANGE];
const HELIX_HUES = [BLUE, YELLOW, PINK, GREEN, ORANGE, SKY];
/** In the order of `SWATCH`, from `canonical` on. */
const HUES = [
  ...PAIR_HUES,
  ...CHANGE_HUES,
  ...BASE_HUES,
  ...WARM_RAMP,
  ...COOL_RAMP,
  VIOLET,
  PINK,
  ...HELIX_HUES,
];

export const PALETTES: Readonly<Record<Theme, Palette>> = {
  light: {
    paper: '#ffffff',
    paints: [
      { fill: '#ffffff', ink: '#2b323b', stroke: '#c3c9d1' },
      { fill: '#ffffff', ink: '#6e7782', stroke: '#dadee3' },
      ...HUES.map(([fill, stroke]) => ({ fill, ink: '#14181d', stroke })),
    ],
  },
  dark: {
    paper: '#14181c',
    paints: [
      { fill: '#14181c', ink: '#ccd2da', stroke: '#4a525d' },
      { fill: '#14181c', ink: '#7f8894', stroke: '#363c45' },
      ...HUES.map(([, , fill, stroke]) => ({ fill, ink: '#f6f8fa', stroke })),
    ],
  },
};

/** Helices are numbered along the molecule, so neighbours get different colours. */
export function helixSwatch(helix: number): number {
  return SWATCH.helix + (helix % HELIX_COLOURS);
}

export interface LegendEntry {
  readonly label: string;
  readonly swatches: readonly number[];
}

export interface Legend {
  /** Completes "Colour by". */
  readonly title: string;
  readonly entries: readonly LegendEntry[];
}

const entry = (label: string, ...swatches: number[]): LegendEntry => ({ label, swatches });
const BASE_ENTRIES = Array.from('ACGU', (letter, index) => entry(letter, SWATCH.base + index));

export const LEGENDS: Readonly<Record<ColourMode, Legend>> = {
  helix: {
    title: 'helix',
    entries: [entry('helices', ...HELIX_HUES.map((_, helix) => helixSwatch(helix)))],
  },
  base: { title: 'base', entries: BASE_ENTRIES },
  pair: {
    title: 'pair status',
    entries: [
      entry('canonical', SWATCH.canonical),
      entry('wobble', SWATCH.wobble),
      entry('non-canonical', SWATCH.nonCanonical),
      entry('partner missing', SWATCH.partnerMissing),
      entry('ambiguous', SWATCH.ambiguous),
    ],
  },
  compensation: {
    title: 'compensatory change',
    entries: [
      entry('usual pair', SWATCH.usualPair),
      entry('one side changed', SWATCH.oneSidedChange),
      entry('both changed', SWATCH.twoSidedChange),
      entry('non-canonical', SWATCH.nonCanonical),
      entry('partner missing', SWATCH.partnerMissing),
    ],
  },
  covariation: {
    title: 'covariation',
    entries: COVARIATION_STEPS.map((bits, step) => entry(`≥ ${bits} bits`, SWATCH.strength + step)),
  },
  confidence: {
    title: 'confidence',
    entries: CONFIDENCE_STEPS.map((limit, step) => entry(`< ${percent(limit)}`, SWATCH.confidence + step)),
  },
  conservation: {
    title: 'conservation',
    entries: CONSERVATION_STEPS.map((limit, step) => entry(`≥ ${percent(limit)}`, SWATCH.strength + step)),
  },
  difference: { title: 'difference', entries: BASE_ENTRIES },
};
