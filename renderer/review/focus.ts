import { tick } from 'svelte';
import { helixOf } from '../../core/curate/review/describe.ts';
import type { RowSpan } from '../../core/curate/review/groups.ts';
import { nearestAt } from '../../core/curate/review/likeness.ts';
import { basesIn, columnsOf } from '../../core/curate/shift.ts';
import type { Row } from '../../core/model/row.ts';
import { type Span, within } from '../../core/model/span.ts';
import { camera } from '../diagram/camera.svelte.ts';
import { viewport } from '../grid/viewport.svelte.ts';
import { LEAST_ZOOM_WITH_SYMBOLS, NARROWEST, cellSize } from '../grid/zoom.ts';
import { workspace } from '../state/workspace.svelte.ts';
import type { Companions } from '../view/arrangement.ts';
import { view } from '../view/view.svelte.ts';
import { examiner } from './examiner.svelte.ts';
import { type Subject, fitsWhole, stretchesFor, subjectOf } from './framing.ts';

/** References shown under the row. */
const NEAREST = 6;
/** References that are kept even if their columns crowd the place. */
const FEWEST_NEAREST = 2;
/** CSS pixels in a cell that is read with ease. */
const ROOMY = 8;

/** How the grid was before the first place was shown. */
let before: { zoom: number; companions: Companions | undefined } | undefined;

/** A row that is shown under the one in question, and what is said of it. */
export interface Beside {
  readonly row: Row;
  readonly note: string;
}

/** The rows that a place is best judged by: those that a curator has settled there, and then the nearest references. */
export function referencesFor({ source, bases }: RowSpan, settled: readonly Row[]): Beside[] {
  const nearest = nearestAt(source, columnsOf(source, bases), examiner.evidence.rows, NEAREST);
  return [...settled.map((row) => ({ row, note: 'done' })), ...nearest.map((row) => ({ row, note: '' }))];
}

/**
 * Brings all of a place into sight, in the grid and in the diagram. `placements` are its row's columns, now and as
 * they might be. `alsoInUse` are the rows `beside` it as they were, if those are being previewed.
 */
export async function showPlace(
  place: RowSpan,
  placements: readonly Int32Array[],
  beside: readonly Beside[],
  alsoInUse: readonly Row[] = [],
): Promise<void> {
  const { row, source, bases } = place;
  before ??= { zoom: viewport.zoom, companions: view.companions };
  const setBeside = (rows: readonly Beside[]): void =>
    view.setCompanions({ of: source.name, rows: rows.map(({ row: { name }, note }) => ({ name, note })) });
  if (viewport.isSplit) viewport.setSplit(false);
  view.reveal({ row, column: source.columns[bases.from] });
  setBeside(beside);
  // The tray and the names take their room first.
  await tick();
  if (!before) return;

  // A place too wide for all of that gives up the columns of the placements not on show, and then the references that widen it most.
  const across = viewport.roomAcross();
  const onShow = [workspace.shown.rows[row].columns];
  const subjectWith = (drawn: readonly Int32Array[], kept: readonly Beside[]): Subject => {
    const others = [...kept.map((other) => other.row), ...alsoInUse];
    return subjectOf(workspace.alignment, bases, placements, [
      ...drawn,
      ...others.map(({ columns }) => columns),
    ]);
  };
  const fitsAt = (subject: Subject, width: number): boolean => fitsWhole(subject, across / width);
  const widthWith = (other: Beside): number => {
    const { from, to } = subjectWith(onShow, [other]).whole;
    return to - from;
  };
  let [subject, kept] = [subjectWith([...placements, ...onShow], beside), beside];
  if (!fitsAt(subject, ROOMY)) subject = subjectWith(onShow, kept);
  while (
    !stretchesFor(subject, across / NARROWEST) &&
    kept.length > FEWEST_NEAREST &&
    alsoInUse.length === 0
  ) {
    const widths = kept.map(widthWith);
    kept = kept.toSpliced(widths.lastIndexOf(Math.max(...widths)), 1);
    subject = subjectWith(onShow, kept);
  }
  setBeside(kept);

  const { used, whole } = subject;
  const stretches = fitsAt(subject, NARROWEST)
    ? [whole]
    : (stretchesFor(subject, across / ROOMY) ?? stretchesFor(subject, across / NARROWEST) ?? [whole]);
  const skipped = stretches.slice(1).map(({ from }, at) => ({ from: stretches[at].to, to: from }));
  view.fold(
    used.filter((_, at) => !skipped.some((span) => within(span, at))),
    skipped.map(({ to }) => used[to]),
  );
  const width = across / stretches.reduce((sum, { from, to }) => sum + to - from, 0);
  viewport.zoom =
    cellSize(before.zoom, 1).width <= width
      ? Math.max(before.zoom, LEAST_ZOOM_WITH_SYMBOLS)
      : LEAST_ZOOM_WITH_SYMBOLS;
  viewport.widest = Math.max(NARROWEST, width);
  const last = Math.min(used.length, stretches[stretches.length - 1].to) - 1;
  viewport.frame(row, used[stretches[0].from], used[last]);
  camera.lookAt({ row: source.name, bases: basesToDraw(place, subject) });
}

/** Puts the grid and the diagram back as they were. */
export function stopShowing(): void {
  if (!before) return;
  const { zoom, companions } = before;
  before = undefined;
  viewport.holdingStill(() => {
    view.setCompanions(companions);
    view.setColumnHiding(view.columnHiding);
    [viewport.zoom, viewport.widest] = [zoom, Infinity];
  });
  camera.lookAt(undefined);
}

/** The place with its partners, and then the rest of its helix. */
function basesToDraw(
  { source, bases }: RowSpan,
  { used, essential, loop }: Subject,
): { least: Span[]; most: Span[] } {
  const inRow = (span: Span): Span =>
    basesIn(source, columnsOf({ columns: used }, { ...span, to: Math.min(span.to, used.length) }));
  const helix = helixOf(workspace.alignment, source, bases);
  const strands = [helix?.five, helix?.three].flatMap((strand) =>
    strand ? [basesIn(source, { from: Math.min(...strand), to: Math.max(...strand) + 1 })] : [],
  );
  const least = essential.map(inRow);
  return { least, most: [...least, ...strands, ...(loop ? [inRow(loop)] : [])] };
}

workspace.onOpen(() => {
  if (before) [viewport.zoom, viewport.widest] = [before.zoom, Infinity];
  before = undefined;
  camera.lookAt(undefined);
});
