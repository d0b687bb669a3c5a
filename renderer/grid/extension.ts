import type { LucideIcon } from '@lucide/svelte';
import type { Row } from '../../core/model/row.ts';
import type { Cell, Selection } from '../state/workspace.svelte.ts';

/** `locked` is hatched, and each of the others is framed in its own colour. */
export type MarkStyle = 'locked' | 'review' | 'reviewed' | 'changed' | 'found';

/** Columns `from` up to `to` of one row. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly style: MarkStyle;
}

/** A small icon after a row's name. */
export interface Badge {
  readonly icon: LucideIcon;
  readonly title: string;
}

/** A labelled stretch of columns, `from` up to `to`. */
export interface BandSpan {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** From `SWATCH` in core/structure/palette.ts. */
  readonly swatch: number;
}

/** A strip above the rows. It gets one line for each of `spans`, `letter` and `bar` that it has. */
export interface Band {
  readonly title: string;
  readonly spans?: readonly BandSpan[];
  /** One character, or none. */
  letter?(column: number): string;
  /** From 0 to 1. */
  bar?(column: number): number;
  /** The tooltip over a column. */
  describe?(column: number): string | undefined;
}

/** Bases being dragged along their rows. */
export interface Drag {
  /** The pointer is now in this column of the alignment. Hidden columns count. */
  moveTo(column: number): void;
  drop(): void;
  cancel(): void;
}

/**
 * What a feature adds to the grid: it exports one as `extension` from a file named `grid-extension.ts`
 * in its own folder. The grid redraws when any state that these functions read changes.
 */
export interface GridExtension {
  /** Asked of the rows in sight, after every change, so it should be quick. */
  marks?(row: Row, index: number): readonly Mark[];
  badges?(row: Row, index: number): readonly Badge[];
  bands?(): readonly Band[];
  /**
   * The user has begun to drag `block`, the selection or a single base, holding it at `grabbed`.
   * Returning nothing declines, and an `InputError` is shown to the user.
   */
  drag?(block: Selection, grabbed: Cell): Drag | undefined;
}
