import { colourer } from '../../../core/diagram/colouring.ts';
import type { Row } from '../../../core/model/row.ts';
import type { PairStatus } from '../../../core/structure/row-pairs.ts';
import { workspace } from '../../state/workspace.svelte.ts';
import { analysis } from '../../view/analysis.svelte.ts';
import type { Line } from '../../view/arrangement.ts';
import { GroupConsensus } from '../../view/consensus.ts';
import { view } from '../../view/view.svelte.ts';
import { EXTENSIONS } from '../extensions.ts';
import { viewport } from '../viewport.svelte.ts';
import type { CellStyle, LineContent } from './cell-words.ts';

const FAULTS: readonly PairStatus[] = ['wobble', 'non-canonical', 'gapped'];
const EVERY_STATUS: readonly PairStatus[] = ['canonical', ...FAULTS];
const NO_STATUS: readonly PairStatus[] = [];

/** What the cells show, for the panes and the overview. */
class Content {
  private groups = new GroupConsensus();

  /** Canonical pairs are most of them, so they carry their symbol only where pairs are what is looked at. */
  readonly symbols: readonly PairStatus[] = $derived.by(() => {
    if (!view.showsPairSymbols || !viewport.cell.hasSymbols) return NO_STATUS;
    return view.colourMode === 'pair' ? EVERY_STATUS : FAULTS;
  });

  readonly colourerOf: CellStyle['colourerOf'] = $derived.by(() => {
    const [mode, context] = [view.colourMode, analysis.colourContext];
    return (row, pairs) => colourer(row, mode, context, pairs);
  });

  readonly style: CellStyle = $derived({
    columns: view.columns,
    consensus: analysis.consensus,
    symbols: this.symbols,
    colourerOf: this.colourerOf,
  });

  constructor() {
    workspace.onOpen(() => (this.groups = new GroupConsensus()));
  }

  rowOf(line: Line): Row | undefined {
    if (line.kind === 'row') return workspace.shown.rows[line.row];
    return line.collapsed ? this.groups.of(workspace.shown, line) : undefined;
  }

  /** A function for one drawing: it reads the state that all lines share only once. */
  reader(): (line: number) => LineContent {
    const { lines } = view.arrangement;
    const { rows } = workspace.shown;
    return (index) => {
      const line = lines[index];
      if (line.kind === 'group') return { row: this.rowOf(line), isHeading: true, marks: [] };
      const row = rows[line.row];
      const marks = EXTENSIONS.flatMap((extension) => extension.marks?.(row, line.row) ?? []);
      return { row, isHeading: false, marks };
    };
  }
}

export const content = new Content();
