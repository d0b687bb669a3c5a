import { REVIEWED, markSpan, markedSpans } from '../../core/curate/marks.ts';
import { type Entry, ReviewQueue, type RowSpan } from '../../core/curate/review/queue.ts';
import { type Suggestion, acceptSuggestion } from '../../core/curate/review/suggestions.ts';
import { changeRows } from '../../core/curate/rows.ts';
import { basesIn, columnsOf } from '../../core/curate/shift.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Row, baseAtOrAfter } from '../../core/model/row.ts';
import { type Span, overlap } from '../../core/model/span.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { IdleWorker } from './idle.ts';
import { Walk } from './walk.ts';
import { describeStretch } from './wording.ts';

/** While rows are being examined, the list rests between updates: so many milliseconds, or a multiple of what one costs. */
const PUBLISHING = { pause: 250, timesItsCost: 20 };
/** Milliseconds that a key may spend examining rows before it makes do with the places found so far. */
const PATIENCE = 400;
/** Bases on either side of the cursor that count as its place where the queue has none. */
const NEARBY = 3;

/** The suggestions for one place. */
export interface Offer extends RowSpan {
  readonly suggestions: readonly Suggestion[];
}

/** The review queue of the open document, and the curator's way through it. */
class Review {
  entries: readonly Entry[] = $state.raw([]);
  /** Rows examined; none until the first look. */
  progress: { done: number; total: number } | undefined = $state.raw();
  reviewedCount = $state(0);
  withReference = $state(false);

  readonly byRow: ReadonlyMap<number, readonly Entry[]> = $derived(
    Map.groupBy(this.entries, ({ row }) => row),
  );
  /** The place that the cursor is in. */
  readonly current: Entry | undefined = $derived.by(() => {
    const { alignment, cursor } = workspace;
    const row = alignment.rows[cursor.row];
    const cell = { from: cursor.column, to: cursor.column + 1 };
    return this.placesOf(row, cursor.row).find(({ bases }) => overlap(columnsOf(row, bases), cell));
  });

  private offered: Offer | undefined = $state.raw();
  readonly offer: Offer | undefined = $derived(
    this.offered?.source === workspace.alignment.rows[workspace.cursor.row] ? this.offered : undefined,
  );
  private trial: { index: number; alignment: Alignment } | undefined = $state.raw();
  /** Which of the offer's suggestions is being previewed. */
  readonly previewed: number | undefined = $derived(
    this.offer && workspace.preview && this.trial?.alignment === workspace.preview
      ? this.trial.index
      : undefined,
  );

  private queue = new ReviewQueue();
  private followed: { alignment: Alignment; withReference: boolean } | undefined;
  private active = false;
  private walk = new Walk();
  private nextPublishing = 0;
  private readonly worker = new IdleWorker(() => this.step());

  constructor() {
    workspace.onEdit(() => {
      this.offered = undefined;
      if (this.active) this.worker.wake();
    });
    workspace.onOpen(() => {
      [this.queue, this.entries, this.active, this.reviewedCount] = [new ReviewQueue(), [], false, 0];
      this.followed = this.progress = this.offered = undefined;
      this.walk = new Walk();
    });
  }

  /** From now on the queue follows the document. */
  wake(): void {
    this.active = true;
    this.worker.wake();
  }

  /** They outlast a move of the row's bases, until it has been examined again. */
  placesOf(row: Row | undefined, index: number): readonly Entry[] {
    return this.byRow.get(index)?.filter(({ source }) => source.bases === row?.bases) ?? [];
  }

  /** Goes `count` places down the queue, or up for a negative count, from the place last visited. */
  advance(count: number): void {
    this.catchUp(PATIENCE);
    const { done, total } = this.queue.progress;
    const entry = this.walk.step(this.entries, count, done === total);
    if (!entry) throw new InputError('the review queue is empty', 'there is no doubtful place left');
    this.visit(entry);
  }

  visit(entry: Entry): void {
    const row = workspace.alignment.rows.at(entry.row);
    if (row?.bases !== entry.source.bases) return;
    const columns = columnsOf(row, entry.bases);
    this.dismiss();
    this.walk.last = entry;
    workspace.cursor = { row: entry.row, column: row.columns[(entry.bases.from + entry.bases.to - 1) >> 1] };
    workspace.selection = { rows: [entry.row], ...columns };
    this.makeOffer({ ...entry, source: row });
  }

  /** Marks the place as reviewed; or, where it already is, takes the mark away. */
  toggleReviewed(): void {
    const { row, source, bases } = this.stretchHere();
    const { cursor, selection } = workspace;
    const base = baseAtOrAfter(source.columns, cursor.column);
    const marked = markedSpans(source, REVIEWED).find(({ from, to }) =>
      selection ? from <= bases.from && bases.to <= to : from <= base && base < to,
    );
    const span = selection || !marked ? bases : marked;
    const label = `${marked ? 'Reopen' : 'Review'} ${describeStretch({ row, source, bases: span })}`;
    this.changeRow(label, row, markSpan(source, REVIEWED, span, !marked));
  }

  /** Previews the next suggestion for the place, or the one before. */
  cycle(steps: number): void {
    const { previewed } = this;
    const { suggestions } = (previewed !== undefined && this.offer) || this.makeOffer(this.stretchHere());
    const { length } = suggestions;
    if (length === 0)
      throw new InputError('these bases have nowhere else to go', 'unlock them, or insert a column');
    this.preview(((((previewed ?? (steps > 0 ? -1 : 0)) + steps) % length) + length) % length);
  }

  preview(index: number): void {
    if (!this.offer) return;
    const { row, source, bases, suggestions } = this.offer;
    const alignment = changeRows(workspace.alignment, [row], () =>
      acceptSuggestion(source, bases, suggestions[index]),
    );
    // Its tint would hide the pairs that are being judged.
    workspace.selection = undefined;
    workspace.preview = alignment;
    this.trial = { index, alignment };
  }

  accept(): void {
    const { offer, trial, previewed } = this;
    if (!offer || !trial || previewed === undefined) return;
    this.changeRow(
      `Accept a suggestion for ${describeStretch(offer)}`,
      offer.row,
      trial.alignment.rows[offer.row],
    );
  }

  dismiss(): void {
    if (this.trial && workspace.preview === this.trial.alignment) workspace.preview = undefined;
    this.trial = undefined;
  }

  private changeRow(label: string, index: number, row: Row): void {
    const next = changeRows(workspace.alignment, [index], () => row);
    if (workspace.change(label, next, { selection: undefined })) this.catchUp(0);
  }

  /** The selection in the cursor's row, else the place at the cursor, else the few bases around it. */
  private stretchHere(): RowSpan {
    this.catchUp(0);
    const { alignment, cursor, selection } = workspace;
    const source = alignment.rows[cursor.row];
    const base = baseAtOrAfter(source.columns, cursor.column);
    const around: Span = {
      from: Math.max(0, base - NEARBY),
      to: Math.min(source.bases.length, base + NEARBY + 1),
    };
    const bases = selection ? basesIn(source, selection) : (this.current?.bases ?? around);
    if (bases.to <= bases.from) throw new InputError('there are no bases here', 'put the cursor on one');
    return { row: cursor.row, source, bases };
  }

  private makeOffer(stretch: RowSpan): Offer {
    this.follow();
    return (this.offered = { ...stretch, suggestions: this.queue.suggest(stretch.row, stretch.bases) });
  }

  /** Says whether anything had changed. */
  private follow(): boolean {
    const [{ alignment }, { withReference, followed }] = [workspace, this];
    if (followed?.alignment === alignment && followed.withReference === withReference) return false;
    this.followed = { alignment, withReference };
    this.queue.follow(alignment, withReference);
    return true;
  }

  /** Examines the cursor's row now if it needs it, and others for as long as `milliseconds` allow. */
  private catchUp(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    this.follow();
    while (this.queue.work(workspace.cursor.row) && performance.now() < deadline);
    this.publish();
    this.wake();
  }

  private step(): boolean {
    if (!this.active) return false;
    const changed = this.follow();
    const worked = this.queue.work(workspace.cursor.row);
    const { done, total } = this.queue.progress;
    if (changed || (worked && (done === total || performance.now() > this.nextPublishing))) this.publish();

    const { current, offer, previewed } = this;
    if (previewed !== undefined || (workspace.selection && offer)) return worked;
    if (!current) this.offered = undefined;
    else if (offer?.bases !== current.bases)
      this.makeOffer({ ...current, source: workspace.alignment.rows[current.row] });
    return worked;
  }

  private publish(): void {
    const start = performance.now();
    this.entries = this.queue.entries();
    this.progress = this.queue.progress;
    this.reviewedCount = workspace.alignment.rows.reduce(
      (sum, row) => sum + markedSpans(row, REVIEWED).length,
      0,
    );
    const now = performance.now();
    this.nextPublishing = now + Math.max(PUBLISHING.pause, PUBLISHING.timesItsCost * (now - start));
  }
}

export const review = new Review();
