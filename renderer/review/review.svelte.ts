import { REVIEWED, markSpan, markedSpans } from '../../core/curate/marks.ts';
import type { Entry, RowSpan } from '../../core/curate/review/groups.ts';
import { withAnswer } from '../../core/curate/review/places.ts';
import { changeRows } from '../../core/curate/rows.ts';
import { basesIn, columnsOf } from '../../core/curate/shift.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { type Row, baseAtOrAfter } from '../../core/model/row.ts';
import { type Span, overlap, within } from '../../core/model/span.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { showError } from '../ui/notices.svelte.ts';
import { view } from '../view/view.svelte.ts';
import { examiner } from './examiner.svelte.ts';
import { type Beside, referencesFor, showPlace, stopShowing } from './focus.ts';
import { type Offer, offerFor, placementsOf } from './offer.ts';
import { relatives } from './relatives.svelte.ts';
import { Walk } from './walk.ts';
import { describeStretch } from './wording.ts';

/** Milliseconds that a key may wait for rows to be examined before it makes do with the places found so far. */
const PATIENCE = 400;
/** Bases on either side of the cursor that count as its place where the queue has none. */
const NEARBY = 3;

/** The curator's way through the queue, and the place that they are at. */
class Review {
  readonly byRow: ReadonlyMap<number, readonly Entry[]> = $derived(
    Map.groupBy(examiner.entries, ({ row }) => row),
  );
  /** The place that the cursor is in. */
  readonly current: Entry | undefined = $derived.by(() => {
    const { alignment, cursor } = workspace;
    const row = alignment.rows[cursor.row];
    return this.placesOf(row, cursor.row).find(({ bases }) => within(columnsOf(row, bases), cursor.column));
  });

  /** The place on show, as it was last worked out. */
  shown: Offer | undefined = $state.raw();
  /** The same, while its row is unchanged. */
  readonly offer: Offer | undefined = $derived(
    this.shown && this.shown.source === workspace.alignment.rows[this.shown.row] ? this.shown : undefined,
  );
  /** Whether the place on show has been reviewed or clipped since. */
  readonly isSettled: boolean = $derived.by(() => {
    const { shown } = this;
    const row = shown && workspace.alignment.rows.at(shown.row);
    if (!shown || !row || row === shown.source) return false;
    const { from, to } = shown.bases;
    return (
      row.bases.length !== shown.source.bases.length ||
      markedSpans(row, REVIEWED).some((span) => span.from <= from && to <= span.to)
    );
  });
  private trial: { index: number; alignment: Alignment } | undefined = $state.raw();
  /** Which of the offer's suggestions is being previewed. */
  readonly previewed: number | undefined = $derived(
    this.offer && workspace.preview && this.trial?.alignment === workspace.preview
      ? this.trial.index
      : undefined,
  );

  private waiting = $state(0);
  /** Whether a command is still to run. */
  readonly isBusy: boolean = $derived(this.waiting > 0);

  private beside: readonly Beside[] = [];
  private walk = new Walk();
  private lastTask: Promise<unknown> = Promise.resolve();

  constructor() {
    workspace.onEdit(({ patch }) => {
      if (patch.order ?? patch.move) this.leave();
      else if (this.shown) this.inTurn(() => this.renewOffer()).catch(showError);
    });
    workspace.onOpen(() => ([this.shown, this.walk] = [undefined, new Walk()]));
  }

  /** Runs a command after those before it. Some wait for the engine, and a later key must not overtake them. */
  inTurn(task: () => Promise<void> | void): Promise<void> {
    this.waiting++;
    const done = this.lastTask.then(task).finally(() => this.waiting--);
    this.lastTask = done.catch(() => undefined);
    return done;
  }

  /** They outlast a move of the row's bases, until it has been examined again. */
  placesOf(row: Row | undefined, index: number): readonly Entry[] {
    return this.byRow.get(index)?.filter(({ source }) => source.bases === row?.bases) ?? [];
  }

  /** Goes `count` groups down the queue, or up for a negative count, from the place last visited. */
  async advance(count: number): Promise<void> {
    const deadline = performance.now() + PATIENCE;
    await examiner.catchUp(() => examiner.entries.length === 0 || performance.now() < deadline);
    const entry = this.walk.step(
      examiner.groups.map(([worst]) => worst),
      count,
      examiner.isComplete,
    );
    if (!entry) throw new InputError('the review queue is empty', 'there is no doubtful place left');
    await this.visit(entry);
  }

  async visit(entry: Entry): Promise<void> {
    const source = workspace.alignment.rows.at(entry.row);
    if (source?.bases !== entry.source.bases) return;
    const { row, bases } = entry;
    this.walk.last = entry;
    const offer = await this.offerOf(entry, source);
    if (workspace.alignment.rows[row] !== source) return;
    workspace.cursor = { row, column: source.columns[(bases.from + bases.to - 1) >> 1] };
    workspace.selection = { rows: [row], ...columnsOf(source, bases) };
    await this.show(offer);
  }

  /** Marks the place as reviewed; or, where it already is, takes the mark away. */
  async toggleReviewed(): Promise<void> {
    this.dismiss();
    relatives.dismiss();
    const here = await this.stretchHere();
    const { row, source, bases } = here;
    const { cursor, selection } = workspace;
    const base = baseAtOrAfter(source.columns, cursor.column);
    const marked = markedSpans(source, REVIEWED).find(({ from, to }) =>
      selection ? from <= bases.from && bases.to <= to : from <= base && base < to,
    );
    const span = selection || !marked ? bases : marked;
    const label = `${marked ? 'Reopen' : 'Review'} ${describeStretch({ row, source, bases: span })}`;
    if (this.changeRow(label, row, markSpan(source, REVIEWED, span, !marked)) && !marked)
      this.offerToRelatives(here);
  }

  /** Previews the next suggestion for the place, or the one before. */
  async cycle(steps: number): Promise<void> {
    const { previewed } = this;
    if (previewed === undefined) {
      const here = await this.stretchHere();
      const { offer } = this;
      const isOffered =
        offer?.source === here.source &&
        offer.bases.from === here.bases.from &&
        offer.bases.to === here.bases.to;
      if (!isOffered) await this.show(await this.offerOf(here, here.source));
    }
    const length = this.offer?.suggestions.length ?? 0;
    if (length === 0)
      throw new InputError(
        'no other placement of these bases is at all likely',
        'if they are locked or reviewed, release them; or move them by hand',
      );
    this.preview(((((previewed ?? (steps > 0 ? -1 : 0)) + steps) % length) + length) % length);
  }

  preview(index: number): void {
    if (!this.offer) return;
    const { row, suggestions } = this.offer;
    const alignment = changeRows(workspace.alignment, [row], () => suggestions[index].result);
    workspace.selection = undefined;
    workspace.preview = alignment;
    this.trial = { index, alignment };
    this.refold();
  }

  accept(): void {
    const { offer, previewed } = this;
    if (!offer || previewed === undefined) return;
    const { result, probability } = offer.suggestions[previewed];
    const clips = probability === undefined;
    const label = `${clips ? 'Clip' : 'Accept a suggestion for'} ${describeStretch(offer)}`;
    if (!this.changeRow(label, offer.row, result)) return;
    if (clips) relatives.seekJunk(offer).catch(showError);
    else this.offerToRelatives(offer);
  }

  dismiss(): void {
    if (this.trial && workspace.preview === this.trial.alignment) workspace.preview = undefined;
    this.trial = undefined;
  }

  /** Shows the place as it stands again. */
  showPresent(): void {
    this.dismiss();
    this.refold();
  }

  /** Stops showing the place. */
  leave(): void {
    this.dismiss();
    relatives.dismiss();
    this.shown = undefined;
    stopShowing();
  }

  private async show(offer: Offer): Promise<void> {
    this.dismiss();
    relatives.dismiss();
    this.shown = offer;
    this.beside = referencesFor(offer, examiner.settledFor(offer));
    await showPlace(offer, placementsOf(offer), this.beside);
  }

  /** A wide place has room only for the columns of the placement on show. */
  private refold(): void {
    const { offer } = this;
    if (offer && view.isFolded) showPlace(offer, placementsOf(offer), this.beside).catch(showError);
  }

  /** The queue's own suggestions serve, unless the row has changed or a curator has settled the place in another. */
  private async offerOf(place: RowSpan | Entry, source: Row): Promise<Offer> {
    const listed = 'reach' in place ? place : undefined;
    const question = {
      source,
      bases: place.bases,
      reach: listed?.reach ?? { from: 0, to: source.bases.length },
    };
    const settled = examiner.settledFor(question);
    if (listed?.source === source && (settled.length === 0 || listed.clip)) return offerFor(listed);
    const [answer] = await examiner.answer([question], settled);
    if (!answer)
      throw new InputError('there is no other row to measure this one against', 'add some references');
    return offerFor({ ...(listed ? withAnswer(listed, answer) : answer), row: place.row, source });
  }

  /** Weighs the place on show again after its bases were moved, so that a placement by hand gets its probability too. */
  private async renewOffer(): Promise<void> {
    const { shown } = this;
    const source = shown && workspace.alignment.rows.at(shown.row);
    if (!shown || !source || this.offer || this.isSettled) return;
    const offer = await this.offerOf({ row: shown.row, source, bases: shown.bases }, source);
    if (this.shown === shown) this.shown = offer;
  }

  private offerToRelatives({ row, bases }: RowSpan): void {
    const [{ shown }, source] = [this, workspace.alignment.rows[row]];
    const isWanted = (): boolean => this.shown === shown && workspace.cursor.row === row;
    if (shown?.row === row && overlap(shown.bases, bases))
      relatives.seek({ row, source, bases }, isWanted).catch(showError);
  }

  private changeRow(label: string, index: number, row: Row): boolean {
    return workspace.change(
      label,
      changeRows(workspace.alignment, [index], () => row),
      { selection: undefined },
    );
  }

  /** The selection in the cursor's row, else the place at the cursor, else the few bases around it. */
  private async stretchHere(): Promise<RowSpan | Entry> {
    await examiner.catchUp();
    const { alignment, cursor, selection } = workspace;
    const { shown, current } = this;
    const source = alignment.rows[cursor.row];
    const base = baseAtOrAfter(source.columns, cursor.column);
    const around: Span = {
      from: Math.max(0, base - NEARBY),
      to: Math.min(source.bases.length, base + NEARBY + 1),
    };
    const isAtShown =
      shown?.row === cursor.row && shown.source.bases === source.bases && overlap(shown.bases, around);
    if (!selection && !isAtShown && current)
      return current.source === source ? current : { row: cursor.row, source, bases: current.bases };
    const bases = selection ? basesIn(source, selection) : isAtShown ? shown.bases : around;
    if (bases.to <= bases.from) throw new InputError('there are no bases here', 'put the cursor on one');
    return { row: cursor.row, source, bases };
  }
}

export const review = new Review();
