import { InputError } from '../../core/model/input-error.ts';
import type { Row } from '../../core/model/row.ts';
import type { Span } from '../../core/model/span.ts';
import { counted, grouped } from '../../core/model/wording.ts';
import { Motif } from '../../core/search/motif.ts';
import { moveCursor } from '../grid/selecting.ts';
import { type Cell, workspace } from '../state/workspace.svelte.ts';
import { analysis } from '../view/analysis.svelte.ts';
import { rowsInOrder } from '../view/arrangement.ts';
import { view } from '../view/view.svelte.ts';
import {
  columnNumbered,
  columnOfName,
  columnOfPosition,
  motifSpans,
  nameMatcher,
  nextMatch,
} from './searches.ts';

export type FindKind = 'motif' | 'name' | 'column' | 'position' | 'helix';

/** Milliseconds of counting between pauses, so that typing stays quick in a large alignment. */
const SLICE = 8;

/** What the typed text asks for. */
type Query =
  | { readonly motif: Motif }
  | { readonly named: (row: Row) => boolean }
  | { readonly column: number }
  | { readonly error: InputError };

/** The find bar: it finds motifs and names, and goes to columns, positions and helices. */
class Finder {
  isOpen = $state(false);
  /** Rises whenever the bar is asked for, so that it takes the focus. */
  calls = $state(0);
  kind: FindKind = $state('motif');
  texts: Record<FindKind, string> = $state({ motif: '', name: '', column: '', position: '', helix: '' });
  mismatches = $state(0);
  bothStrands = $state(false);
  /** How many matches there are, in words. */
  tally = $state('');

  /** Where the search began: each letter typed searches from there again. */
  private origin: Cell = workspace.cursor;
  private landed: Cell | undefined;

  readonly searches: boolean = $derived(this.kind === 'motif' || this.kind === 'name');
  readonly query: Query | undefined = $derived.by(() => {
    const text = this.texts[this.kind].trim();
    try {
      return text ? this.parse(text) : undefined;
    } catch (error) {
      if (error instanceof InputError) return { error };
      throw error;
    }
  });
  readonly error: InputError | undefined = $derived(
    this.query && 'error' in this.query ? this.query.error : undefined,
  );
  /** The motif to mark in the grid. */
  readonly motif: Motif | undefined = $derived(
    this.isOpen && this.query && 'motif' in this.query ? this.query.motif : undefined,
  );

  open(kind: FindKind): void {
    this.kind = kind;
    this.isOpen = true;
    this.calls++;
  }

  /** Goes to the next or previous match, or to the place that was typed. Says whether there is one. */
  go(direction: 1 | -1, start: Cell = workspace.cursor): boolean {
    const { query } = this;
    const { cursor, shown } = workspace;
    if (!query || 'error' in query) return false;
    if ('column' in query) {
      moveCursor({ ...cursor, column: query.column });
      return true;
    }
    const here: Span[] = [{ from: cursor.column, to: cursor.column + 1 }];
    const spansOf = (row: number): Span[] =>
      'motif' in query ? motifSpans(query.motif, shown.rows[row]) : query.named(shown.rows[row]) ? here : [];
    const match = nextMatch(rowsInOrder(view.arrangement), spansOf, start, direction);
    if (!match) return false;
    moveCursor({ row: match.row, column: match.from });
    if ('motif' in query) workspace.selection = { rows: [match.row], from: match.from, to: match.to };
    return true;
  }

  /** Counts the matches a slice at a time, then goes to the first from the cursor on. */
  async search(signal: AbortSignal): Promise<void> {
    const { rows } = workspace.shown;
    const order = rowsInOrder(view.arrangement);
    let [matches, matching, pause] = [0, 0, performance.now() + SLICE];
    this.tally = '';
    if (!this.canFilter) return;
    for (const row of order) {
      const count = this.countIn(rows[row]);
      matches += count;
      matching += Math.sign(count);
      if (performance.now() < pause) continue;
      await new Promise((resume) => setTimeout(resume));
      if (signal.aborted) return;
      pause = performance.now() + SLICE;
    }
    const inRows = `${grouped(matching)} of ${counted(order.length, 'row')}`;
    this.tally =
      matches === 0
        ? 'No match'
        : this.kind === 'name'
          ? inRows
          : `${counted(matches, 'match', 'matches')} in ${inRows}`;
    if (workspace.cursor !== this.landed) this.origin = workspace.cursor;
    this.go(1, { ...this.origin, column: this.origin.column - 1 });
    this.landed = workspace.cursor;
  }

  get canFilter(): boolean {
    return this.searches && this.query !== undefined && !this.error;
  }

  /** Hides the rows with no match. */
  filter(): void {
    const { query } = this;
    const label = `${this.kind === 'motif' ? 'Has' : 'Named'} ${this.texts[this.kind].trim()}`;
    view.setFilter('found', { label, keeps: (row) => this.countIn(row, query) > 0 });
  }

  private countIn(row: Row, query = this.query): number {
    if (query && 'motif' in query) return query.motif.startsIn(row.bases).length;
    return Number(query !== undefined && 'named' in query && query.named(row));
  }

  private parse(text: string): Query | undefined {
    switch (this.kind) {
      case 'motif':
        return { motif: new Motif(text, this.mismatches, this.bothStrands) };
      case 'name':
        return { named: nameMatcher(text) };
      case 'column':
        return { column: columnNumbered(text, workspace.shown.width) };
      case 'position':
        return view.numberingRow && { column: columnOfPosition(text, view.numberingRow) };
      case 'helix':
        return { column: columnOfName(text, analysis.helices, analysis.regions) };
    }
  }
}

export const finder = new Finder();
workspace.onOpen(() => (finder.isOpen = false));
