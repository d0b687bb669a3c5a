import { type Alignment, makeAlignment } from '../../core/model/alignment.ts';

/** `row` indexes the alignment's rows and `column` its columns, however the view sorts or hides them. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** Columns `from` up to `to` of some rows. */
export interface Selection {
  readonly rows: readonly number[];
  readonly from: number;
  readonly to: number;
}

/** The open document and the user's place in it: what every view shares. */
class Workspace {
  alignment: Alignment = $state.raw(makeAlignment([], 0));
  /** A proposed change, shown in place of the document but not yet part of it. */
  preview: Alignment | undefined = $state.raw();
  /** What the views draw. */
  readonly shown: Alignment = $derived(this.preview ?? this.alignment);
  /** The grid scrolls to follow it, and the diagram draws its row. */
  cursor: Cell = $state.raw({ row: 0, column: 0 });
  selection: Selection | undefined = $state.raw();
  /** What the pointer is over, in any view. */
  hover: Cell | undefined = $state.raw();

  /** Replaces the document and forgets its history. */
  open(alignment: Alignment): void {
    this.alignment = alignment;
    this.cursor = { row: 0, column: 0 };
    this.preview = this.selection = this.hover = undefined;
  }

  /** The one way to edit: `next` shares whatever it leaves alone. Says whether the change was allowed. */
  change(_label: string, next: Alignment): boolean {
    this.alignment = next;
    return true;
  }
}

export const workspace = new Workspace();
