/** Each colour, light then dark. In CSS, `accentSoft` is `var(--accent-soft)`. */
const TOKENS = {
  /** Behind the grid, the diagram and inputs. */
  canvas: ['#ffffff', '#14181c'],
  /** Bars and panels. */
  surface: ['#f5f6f7', '#1b2025'],
  /** Menus, dialogs and buttons. */
  raised: ['#ffffff', '#242a31'],
  hover: ['#e9ecef', '#2c343c'],
  border: ['#dce0e4', '#303841'],
  borderStrong: ['#b9c0c8', '#4a5560'],
  text: ['#1b232b', '#e3e8ec'],
  muted: ['#56616d', '#9faab5'],
  /** Gaps and hairlines; too weak for words. */
  faint: ['#aab2bb', '#5a6570'],
  accent: ['#0b6b76', '#5cc8d2'],
  onAccent: ['#ffffff', '#08262a'],
  accentSoft: ['#dff0f2', '#17393f'],
  good: ['#1a6e3c', '#6fcf97'],
  warning: ['#865600', '#f0bd5a'],
  warningSoft: ['#fdf3dc', '#3a2f16'],
  danger: ['#b3261e', '#ff958c'],
  dangerSoft: ['#fdeae8', '#42211f'],
} as const;

export type Colours = Readonly<Record<keyof typeof TOKENS, string>>;

const side = (index: 0 | 1): Colours =>
  Object.fromEntries(Object.entries(TOKENS).map(([name, pair]) => [name, pair[index]])) as Colours;

export const LIGHT = side(0);
export const DARK = side(1);

export const FONTS = {
  sans: "'Inter Variable', system-ui, sans-serif",
  mono: "'JetBrains Mono', ui-monospace, monospace",
} as const;
