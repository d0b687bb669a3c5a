import { type Cell, workspace } from '../state/workspace.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { type Pairing, pairingAt, strandSpans } from './pairing.ts';
import { type Pane, viewport } from './viewport.svelte.ts';

export type HighlightKind =
  | 'helix'
  | 'strand'
  | 'row'
  | 'selection'
  | 'hover-strand'
  | 'hover'
  | 'partner'
  | 'cursor'
  | 'pinned'
  | 'veil'
  | 'skip';

/** A box over a pane's cells, in CSS pixels. */
export interface Highlight {
  readonly kind: HighlightKind;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Span = readonly [from: number, to: number];

/** Boxes are cut this far outside the pane, where their edges do not show. */
const OVERHANG = 4;

/** All that is drawn over a pane's cells, from the bottom up. Reactive. */
export function highlightsOf(pane: Pane, selectedRows: ReadonlySet<number>): Highlight[] {
  const { lines, pairing } = viewport;
  const { cursor, selection, hover } = workspace;
  const { lineOfRow } = view.arrangement;
  const highlights: Highlight[] = [];

  const add = (kind: HighlightKind, [from, to]: Span, [first, end]: Span): void => {
    const left = Math.max(-OVERHANG, pane.xOf(from));
    const right = Math.min(pane.slots.extent + OVERHANG, pane.xOf(to));
    const underPinned = first >= lines.frozen && lines.frozen > 0;
    const top = Math.max(underPinned ? lines.frozen * lines.size : -OVERHANG, lines.position(first));
    const bottom = Math.min(lines.extent + OVERHANG, lines.position(end - 1) + lines.size);
    if (first >= 0 && right > left && bottom > top)
      highlights.push({ kind, left, top, width: right - left, height: bottom - top });
  };
  const lineOf = (row: number): Span => [lineOfRow[row], lineOfRow[row] + 1];
  const addCell = (kind: HighlightKind, { row, column }: Cell): void =>
    add(kind, [column, column + 1], lineOf(row));
  const addPartner = (kind: HighlightKind, { row }: Cell, paired: Pairing | undefined): void =>
    paired && addCell(kind, { row, column: paired.partner });
  const everyColumn: Span = [0, view.columns.width];

  if (view.isFolded && view.companions) {
    // The columns were chosen for these rows, so the others may have bases out of sight.
    const first = lineOfRow[workspace.shown.rows.findIndex(({ name }) => name === view.companions?.of)];
    const end = first + 1 + view.companions.rows.length;
    if (first > lines.frozen) add('veil', everyColumn, [lines.frozen, first]);
    if (first >= 0 && end < lines.count) add('veil', everyColumn, [end, lines.count]);
  }
  for (const column of view.skips)
    highlights.push({ kind: 'skip', left: pane.xOf(column), top: 0, width: 0, height: lines.extent });
  if (lines.frozen > 0) add('pinned', everyColumn, [0, lines.frozen]);
  add('row', everyColumn, lineOf(cursor.row));
  for (const span of spansOf(pairing)) {
    add('helix', span, [0, lines.count]);
    add('strand', span, lineOf(cursor.row));
  }
  if (selection)
    for (const run of selectedRuns(selectedRows)) add('selection', [selection.from, selection.to], run);
  if (hover) {
    const hovered = pairingAt(workspace.shown, hover);
    for (const span of spansOf(hovered)) add('hover-strand', span, lineOf(hover.row));
    addCell('hover', hover);
    addPartner('hover', hover, hovered);
  }
  addPartner('partner', cursor, pairing);
  addCell('cursor', cursor);
  return highlights;
}

function spansOf(pairing: Pairing | undefined): Span[] {
  return pairing ? strandSpans(pairing.strands).map(([first, last]) => [first, last + 1]) : [];
}

/** The runs of selected lines that are in sight. */
function selectedRuns(selectedRows: ReadonlySet<number>): Span[] {
  const { lines } = view.arrangement;
  const runs: [number, number][] = [];
  for (const index of viewport.lines.visible()) {
    const line = lines[index];
    if (line.kind !== 'row' || !selectedRows.has(line.row)) continue;
    const last = runs.at(-1);
    if (last?.[1] === index) last[1]++;
    else runs.push([index, index + 1]);
  }
  return runs;
}
