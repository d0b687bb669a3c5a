import type { ColourMode } from '../../core/diagram/palette.ts';
import type { Row } from '../../core/model/row.ts';
import { type AppliedEdit, type Cell, workspace } from '../state/workspace.svelte.ts';
import {
  type Arrangement,
  type Companions,
  type Grouping,
  HIDDEN,
  type RowFilter,
  arrange,
  enclosingKeys,
  rowNear,
} from './arrangement.ts';
import { type ColumnHiding, ColumnMap, hideColumns } from './column-map.ts';
import { following } from './following.svelte.ts';
import { enteredColumns, renames, sameRoster } from './row-changes.ts';

/** How the document is looked at. Nothing here changes the document or is saved in it. */
class View {
  colourMode: ColourMode = $state('helix');
  showsPairSymbols = $state(true);
  /** The name of the row that others are compared with; without one, they are compared with the consensus. */
  comparisonName: string | undefined = $state();
  /** The name of the row whose positions the ruler shows; without one, it shows those of the cursor's row. */
  numberingName: string | undefined = $state();
  filters: Readonly<Record<string, RowFilter>> = $state.raw({});
  grouping: Grouping | undefined = $state.raw();
  collapsed: ReadonlySet<string> = $state.raw(new Set());
  pinned: readonly string[] = $state.raw([]);
  companions: Companions | undefined = $state.raw();
  /** Says how the rows are sorted, if they are. */
  orderLabel: string | undefined = $state();
  ranks: ReadonlyMap<string, number> = $state.raw(new Map());
  /** A row that is shown despite the filters, because the cursor was sent to it. */
  private visitor: string | undefined = $state();

  /** The rows as they were when a name or a tag last changed: moving bases lays nothing out again. */
  private readonly roster = following<readonly Row[]>((before) =>
    before && sameRoster(before, workspace.shown.rows) ? before : workspace.shown.rows,
  );

  /** The rows that pass every filter, in the document's order. */
  readonly kept: readonly number[] = $derived.by(() => {
    const filters = Object.values(this.filters);
    const rows = this.roster.value;
    const { visitor } = this;
    return Array.from(rows.keys()).filter(
      (row) => rows[row].name === visitor || filters.every((filter) => filter.keeps(rows[row])),
    );
  });

  readonly arrangement: Arrangement = $derived(arrange(this.roster.value, this.kept, this));

  columnHiding: ColumnHiding = $state('empty');
  /** The document's shown columns. Edits only add to them, so nothing jumps away from under the cursor. */
  documentColumns: ColumnMap = $state.raw(new ColumnMap(0));
  /** Whether they are only those that a few rows use, until they are next decided afresh. */
  isFolded = $state(false);
  /** The columns before which a stretch of those is left out too. */
  skips: readonly number[] = $state.raw([]);
  /** The shown columns, with any that the preview needs. */
  readonly columns: ColumnMap = $derived.by(() => {
    const { alignment, preview } = workspace;
    if (!preview) return this.documentColumns;
    if (preview.width !== alignment.width) return hideColumns(preview, this.kept, this.columnHiding);
    return this.documentColumns.showing(enteredColumns(alignment.rows, preview.rows));
  });
  private rowsBeforeEdit: readonly Row[] = [];

  private readonly comparisonIndex = $derived(this.indexOf(this.comparisonName));
  private readonly numberingIndex = $derived(this.indexOf(this.numberingName));
  readonly comparisonRow: Row | undefined = $derived(workspace.shown.rows[this.comparisonIndex]);
  readonly numberingRow: Row | undefined = $derived(
    workspace.shown.rows[this.numberingIndex] ?? workspace.shown.rows[workspace.cursor.row],
  );

  /** Sets the filter called `id`, or removes it. A row is shown if it passes all of them. */
  setFilter(id: string, filter: RowFilter | undefined): void {
    const others = Object.entries(this.filters).filter(([other]) => other !== id);
    this.filters = Object.fromEntries(filter ? [...others, [id, filter]] : others);
    this.visitor = undefined;
    this.keepCursorInView(0);
    this.setColumnHiding(this.columnHiding);
  }

  /** Decides afresh which columns are shown, from the rows that pass the filters. */
  setColumnHiding(hiding: ColumnHiding): void {
    const { alignment, cursor } = workspace;
    const shown = hideColumns(alignment, this.kept, hiding);
    this.columnHiding = hiding;
    this.documentColumns = shown;
    [this.isFolded, this.skips] = [false, []];
    if (!shown.isShown(cursor.column)) workspace.cursor = { ...cursor, column: shown.step(cursor.column, 0) };
  }

  /** Shows only these columns, and the cursor's. */
  fold(columns: Iterable<number>, skips: readonly number[]): void {
    const { width } = workspace.alignment;
    const isShown = new Uint8Array(width);
    for (const column of [...columns, workspace.cursor.column]) isShown[column] = 1;
    this.documentColumns = new ColumnMap(width, (column) => isShown[column] === 1);
    [this.isFolded, this.skips] = [true, skips];
  }

  setGrouping(grouping: Grouping | undefined): void {
    this.grouping = grouping;
    this.collapsed = new Set();
  }

  setCollapsed(keys: Iterable<string>): void {
    const line = this.arrangement.lineOfRow[workspace.cursor.row];
    this.collapsed = new Set(keys);
    this.keepCursorInView(line);
  }

  toggleGroup(key: string): void {
    const others = [...this.collapsed].filter((other) => other !== key);
    this.setCollapsed(this.collapsed.has(key) ? others : [...others, key]);
  }

  setPinned(names: readonly string[]): void {
    const line = this.arrangement.lineOfRow[workspace.cursor.row];
    this.pinned = names;
    this.keepCursorInView(line);
  }

  setCompanions(companions: Companions | undefined): void {
    const line = this.arrangement.lineOfRow[workspace.cursor.row];
    this.companions = companions;
    this.showColumnsOf(
      workspace.alignment.rows.filter((row) => companions?.rows.some(({ name }) => name === row.name)),
    );
    this.keepCursorInView(line);
  }

  /** Shows the rows in this order, which later edits leave alone; with none, in the document's. */
  setOrder(rows: readonly number[], label = 'Sorted'): void {
    this.orderLabel = rows.length > 0 ? label : undefined;
    this.ranks = new Map(rows.map((row, rank) => [workspace.shown.rows[row].name, rank]));
  }

  /** Shows a cell, whatever hides its row or its column. The grid does this for the cursor. */
  reveal({ row: index, column }: Cell): void {
    this.documentColumns = this.documentColumns.showing([column]);
    const row = workspace.shown.rows.at(index);
    if (!row || this.arrangement.lineOfRow[index] !== HIDDEN) return;
    if (!this.kept.includes(index)) this.visitor = row.name;
    this.showColumnsOf([row]);
    const around = enclosingKeys(this.grouping?.pathOf(row) ?? []);
    this.collapsed = new Set([...this.collapsed].filter((key) => !around.includes(key)));
  }

  /** Forgets all that belonged to the last document. */
  reset(): void {
    this.comparisonName = this.numberingName = this.visitor = this.companions = undefined;
    this.filters = {};
    this.pinned = [];
    this.setOrder([]);
    this.setGrouping(undefined);
    this.setColumnHiding(this.columnHiding);
    this.rowsBeforeEdit = workspace.alignment.rows;
  }

  followEdit({ patch: { move, order } }: AppliedEdit): void {
    const { alignment } = workspace;
    if (!order) this.followRenames(renames(this.rowsBeforeEdit, alignment.rows));
    if (move || alignment.width !== this.documentColumns.width) {
      const carried = move ? this.documentColumns.carriedBy(move) : [];
      this.documentColumns = hideColumns(alignment, this.kept, this.columnHiding).showing(carried);
      [this.isFolded, this.skips] = [false, []];
    } else {
      this.documentColumns = this.documentColumns.showing(
        enteredColumns(this.rowsBeforeEdit, alignment.rows),
      );
    }
    this.rowsBeforeEdit = alignment.rows;
  }

  private followRenames(newNames: ReadonlyMap<string, string>): void {
    if (newNames.size === 0) return;
    const now = (name: string): string => newNames.get(name) ?? name;
    this.pinned = this.pinned.map(now);
    this.ranks = new Map(Array.from(this.ranks, ([name, rank]) => [now(name), rank]));
    this.comparisonName &&= now(this.comparisonName);
    this.numberingName &&= now(this.numberingName);
    this.companions &&= {
      of: now(this.companions.of),
      rows: this.companions.rows.map(({ name, note }) => ({ name: now(name), note })),
    };
  }

  /** For rows that a filter had hidden when the columns were chosen. */
  private showColumnsOf(rows: readonly Row[]): void {
    if (this.columnHiding !== 'empty') return;
    this.documentColumns = this.documentColumns.showing(rows.flatMap((row) => [...row.columns]));
  }

  private indexOf(name: string | undefined): number {
    return name === undefined ? -1 : this.roster.value.findIndex((row) => row.name === name);
  }

  /** A hidden row must not be edited unseen, so the cursor and the selection let go of it. */
  private keepCursorInView(line: number): void {
    const { cursor, selection } = workspace;
    const isHidden = (row: number): boolean => this.arrangement.lineOfRow[row] === HIDDEN;
    if (selection?.rows.some(isHidden)) workspace.selection = undefined;
    if (!isHidden(cursor.row)) return;
    const row = rowNear(this.arrangement, line, 1);
    if (row !== undefined) workspace.cursor = { ...cursor, row };
  }
}

export const view = new View();
view.reset();
workspace.onOpen(() => view.reset());
workspace.onEdit((edit) => view.followEdit(edit));
