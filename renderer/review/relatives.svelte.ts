import type { Entry, RowSpan } from '../../core/curate/review/groups.ts';
import { type Carried, carry, carryClip, relativesOf } from '../../core/curate/review/relatives.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import { counted } from '../../core/model/wording.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { examiner } from './examiner.svelte.ts';
import { showPlace } from './focus.ts';
import type { Offer } from './offer.ts';
import { describeStretch } from './wording.ts';

interface Proposal {
  readonly settled: RowSpan;
  readonly carried: readonly Carried[];
  /** The rows that the curator has unticked. */
  readonly declined: ReadonlySet<number>;
  readonly alignment: Alignment;
}

/** Carries a settled place over to the rows with the same doubt. */
class Relatives {
  /** Rows that are being realigned just now. */
  sought = $state(0);
  private made: Proposal | undefined = $state.raw();
  /** While it is being previewed. */
  readonly proposal: Proposal | undefined = $derived(
    this.made?.alignment === workspace.preview ? this.made : undefined,
  );
  private seekings = 0;

  /** Previews what `settled` means for its relatives, unless the curator has gone on by the time that is known. */
  async seek(settled: RowSpan, isWanted: () => boolean): Promise<void> {
    const { alignment } = workspace;
    const entries = relativesOf(settled, openEntries());
    if (entries.length === 0) return;
    const seeking = ++this.seekings;
    this.sought = entries.length;
    try {
      const others = examiner.settledFor({ ...settled, reach: settled.bases });
      const answers = await examiner.answer(entries, [settled.source, ...others]);
      const carried = entries.flatMap((entry, at) => carry(entry, answers[at]) ?? []);
      const isStale = seeking !== this.seekings || workspace.alignment !== alignment || workspace.preview;
      if (isStale || carried.length === 0 || !isWanted()) return;
      await this.show(settled, carried);
    } finally {
      if (seeking === this.seekings) this.sought = 0;
    }
  }

  /** Previews the clipping of the same junk from other rows. */
  async seekJunk(clipped: Offer): Promise<void> {
    const carried = carryClip(clipped, openEntries());
    if (carried.length > 0) await this.show(clipped, carried);
  }

  /** Ticks a row, or unticks it. */
  toggle(row: number): void {
    if (!this.proposal) return;
    const others = [...this.proposal.declined].filter((other) => other !== row);
    this.preview({
      ...this.proposal,
      declined: new Set(this.proposal.declined.has(row) ? others : [...others, row]),
    });
  }

  accept(): void {
    if (!this.proposal) return;
    const { settled, carried, declined, alignment } = this.proposal;
    const label = `Carry ${describeStretch(settled)} to ${counted(carried.length - declined.size, 'relative')}`;
    if (workspace.change(label, alignment)) this.dismiss();
  }

  dismiss(): void {
    if (this.proposal) workspace.preview = undefined;
    this.made = undefined;
    this.seekings++;
    this.sought = 0;
  }

  private async show(settled: RowSpan, carried: readonly Carried[]): Promise<void> {
    this.preview({ settled, carried, declined: new Set() });
    const beside = carried.map(({ result }) => ({ row: result, note: '' }));
    await showPlace(settled, [settled.source.columns], beside, [
      settled.source,
      ...carried.map(({ entry }) => entry.source),
    ]);
  }

  private preview(proposal: Omit<Proposal, 'alignment'>): void {
    const rows = workspace.alignment.rows.slice();
    for (const { entry, result } of proposal.carried)
      if (!proposal.declined.has(entry.row)) rows[entry.row] = result;
    this.made = { ...proposal, alignment: { ...workspace.alignment, rows } };
    workspace.preview = this.made.alignment;
  }
}

/** The places that are as they were examined, and that may be edited. */
function openEntries(): Entry[] {
  const { alignment, protectReference } = workspace;
  return examiner.entries.filter(
    ({ row, source }) => alignment.rows[row] === source && !(protectReference && isReferenceRow(source)),
  );
}

export const relatives = new Relatives();
