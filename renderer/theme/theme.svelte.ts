import { preference } from '../state/preferences.svelte.ts';
import { type Colours, DARK, FONTS, LIGHT } from './tokens.ts';

export const themeChoice = preference<'system' | 'light' | 'dark'>('theme', 'system');
let systemIsDark = $state(false);

/** Reactive, for views that draw without CSS. */
export const theme = {
  get dark(): boolean {
    return themeChoice.value === 'system' ? systemIsDark : themeChoice.value === 'dark';
  },
  /** As `#rrggbb`. */
  get colours(): Colours {
    return theme.dark ? DARK : LIGHT;
  },
  fonts: FONTS,
};

/** Keeps the page's CSS variables in step with the theme. */
export function applyTheme(): void {
  const { style, dataset } = document.documentElement;
  // Asked only here: Chromium sends no event for a change that a script has already seen, as by drawing a view.
  const system = matchMedia('(prefers-color-scheme: dark)');
  systemIsDark = system.matches;
  system.addEventListener('change', ({ matches }) => (systemIsDark = matches));
  $effect.root(() => {
    $effect(() => {
      style.colorScheme = dataset.theme = theme.dark ? 'dark' : 'light';
      for (const [name, value] of Object.entries({ ...theme.colours, ...FONTS }))
        style.setProperty(`--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`, value);
    });
  });
}

/** A canvas does not redraw when a font arrives, so they are loaded before any view is made. */
export function loadFonts(): Promise<unknown> {
  const faces = [`400 1em ${FONTS.sans}`, `400 1em ${FONTS.mono}`, `600 1em ${FONTS.mono}`];
  return Promise.all(faces.map((face) => document.fonts.load(face)));
}
