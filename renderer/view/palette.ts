import { PALETTES, type Palette } from '../../core/diagram/palette.ts';
import { theme } from '../theme/theme.svelte.ts';

/** The palette of the present theme. Reactive. */
export function currentPalette(): Palette {
  return PALETTES[theme.dark ? 'dark' : 'light'];
}
