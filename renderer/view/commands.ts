import { COLOUR_MODES, LEGENDS } from '../../core/diagram/palette.ts';
import type { Command } from '../commands/command.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { ROW_COMMANDS } from './row-commands.ts';
import { view } from './view.svelte.ts';

const cursorName = (): string | undefined => workspace.shown.rows[workspace.cursor.row]?.name;
const isCursorRow = (name: string | undefined): boolean => name !== undefined && name === cursorName();

export const commands: readonly Command[] = [
  ...COLOUR_MODES.map((mode, index): Command => ({
    id: `colour.${mode}`,
    title: `Colour by ${LEGENDS[mode].title}`,
    menu: 'View',
    section: 'colour',
    keys: [`Alt+Digit${index + 1}`],
    checked: () => view.colourMode === mode,
    run: () => void (view.colourMode = mode),
  })),
  {
    id: 'view.symbols',
    title: 'Show pair symbols',
    menu: 'View',
    section: 'colour',
    checked: () => view.showsPairSymbols,
    run: () => void (view.showsPairSymbols = !view.showsPairSymbols),
  },
  {
    id: 'view.compare',
    title: 'Compare with this row',
    menu: 'View',
    section: 'against',
    keys: ['Alt+KeyC'],
    checked: () => isCursorRow(view.comparisonName),
    run(): void {
      view.comparisonName = isCursorRow(view.comparisonName) ? undefined : cursorName();
      if (view.comparisonName && view.colourMode !== 'compensation') view.colourMode = 'difference';
    },
  },
  {
    id: 'view.number',
    title: 'Number by this row',
    menu: 'View',
    section: 'against',
    keys: ['Alt+KeyR'],
    checked: () => isCursorRow(view.numberingName),
    run: () => void (view.numberingName = isCursorRow(view.numberingName) ? undefined : cursorName()),
  },
  ...ROW_COMMANDS,
];
