import { withVersion } from '../../core/curate/document/version.ts';
import { type Patch, applyPatch, changesNothing, editBetween } from '../../core/curate/edit.ts';
import { type History, NO_HISTORY, record, stepsTo } from '../../core/curate/history.ts';
import { type Veto, findVeto } from '../../core/curate/veto.ts';
import { type Alignment, makeAlignment } from '../../core/model/alignment.ts';
import { VERSION_TAG } from '../../core/model/document-tags.ts';
import type { ColumnMove } from '../../core/model/move-columns.ts';
import { tagValue } from '../../core/model/row.ts';
import { type Cell, type Selection, type Spot, followPatch } from './spot.ts';

export type { Cell, Selection };

/** A change that has happened, be it an edit, an undo or a redo. Plain data and typed arrays. */
export interface AppliedEdit {
  readonly label: string;
  readonly patch: Patch;
  /** Absent from the journals of earlier versions. */
  readonly cursor?: { readonly before: Cell; readonly after: Cell };
}

export interface ChangeOptions extends Partial<Spot> {
  /** How the columns changed, if they did. */
  readonly move?: ColumnMove;
}

/** Stands for one state of the document, and is the same again when undo or redo returns to it. */
export type Revision = object;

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

  history: History<{ before: Spot; after: Spot }> = $state.raw(NO_HISTORY);
  protectReference = $state(true);
  /** Why the last change was not allowed. */
  veto: Veto | undefined = $state.raw();

  /** The revision that was opened: a new one for each document. */
  opened: Revision = $state.raw({});
  readonly revision: Revision = $derived(this.history.steps[this.history.done - 1] ?? this.opened);
  /** The revision that is on disk; none for a document that never was. */
  saved: Revision | undefined = $state.raw(this.opened);
  readonly unsaved: boolean = $derived(this.revision !== this.saved);

  private listeners: ((edit: AppliedEdit) => void)[] = [];
  private readonly openListeners: (() => void)[] = [];

  /** Replaces the document and forgets its history. */
  open(alignment: Alignment): void {
    this.alignment = alignment;
    this.cursor = { row: 0, column: 0 };
    this.preview = this.selection = this.hover = this.veto = undefined;
    this.history = NO_HISTORY;
    this.saved = this.opened = {};
    this.protectReference = true;
    for (const listener of this.openListeners) listener();
  }

  /** Hears when another document has been opened. */
  onOpen(listener: () => void): void {
    this.openListeners.push(listener);
  }

  /**
   * The one way to edit: `next` shares whatever it leaves alone. The cursor and the selection follow
   * their rows and columns, unless `options` places them. Says whether the change was allowed.
   */
  change(label: string, next: Alignment, options: ChangeOptions = {}): boolean {
    return this.commit(label, next, options, true);
  }

  /** Shows `next` as the preview, if it is a change that would be allowed. Says whether it is. */
  propose(next: Alignment): boolean {
    const { forward } = editBetween(this.alignment, next);
    this.veto = findVeto(this.alignment, next, forward, this.protectReference);
    if (!this.veto) this.preview = next;
    return !this.veto;
  }

  undo(count = 1): void {
    this.goToStep(Math.max(0, this.history.done - count));
  }

  redo(count = 1): void {
    this.goToStep(Math.min(this.history.steps.length, this.history.done + count));
  }

  /** Undoes or redoes until `done` steps of the history are in effect. */
  goToStep(done: number): void {
    const steps = stepsTo(this.history, done);
    const side = done < this.history.done ? 'before' : 'after';
    const direction = Math.sign(done - this.history.done);
    for (const { label, edit, spot } of steps) {
      this.history = { ...this.history, done: this.history.done + direction };
      this.show(applyPatch(this.alignment, edit.forward), spot[side], { label, patch: edit.forward });
    }
  }

  /** Hears of every change after it has happened. Returns a function that ends the subscription. */
  onEdit(listener: (edit: AppliedEdit) => void): () => void {
    this.listeners = [...this.listeners, listener];
    return () => (this.listeners = this.listeners.filter((other) => other !== listener));
  }

  /** Repeats what `onEdit` reported, on the document as it was then. Each becomes a step that can be undone. */
  replay(edits: readonly AppliedEdit[]): void {
    for (const { label, patch, cursor } of edits) {
      if (cursor) this.cursor = cursor.before;
      const placed = cursor && { cursor: cursor.after };
      this.commit(label, applyPatch(this.alignment, patch), { move: patch.move, ...placed }, false);
    }
  }

  private commit(
    label: string,
    next: Alignment,
    { move, ...placed }: ChangeOptions,
    fresh: boolean,
  ): boolean {
    let edit = editBetween(this.alignment, next, move);
    if (fresh) {
      this.veto = findVeto(this.alignment, next, edit.forward, this.protectReference);
      if (this.veto || changesNothing(edit.forward)) return !this.veto;
      if (tagValue(next.tags, VERSION_TAG.key) === undefined) {
        next = withVersion(next);
        edit = editBetween(this.alignment, next, move);
      }
    }
    const before = { cursor: this.cursor, selection: this.selection };
    const after = { ...followPatch(before, edit.forward, next), ...placed };
    this.history = record(this.history, { label, edit, spot: { before, after } });
    this.show(next, after, { label, patch: edit.forward });
    return true;
  }

  private show(alignment: Alignment, { cursor, selection }: Spot, change: AppliedEdit): void {
    const edit = { ...change, cursor: { before: this.cursor, after: cursor } };
    this.alignment = alignment;
    this.cursor = cursor;
    this.selection = selection;
    this.preview = this.hover = this.veto = undefined;
    for (const listener of this.listeners) listener(edit);
  }
}

export const workspace = new Workspace();
