import { rowBatches } from '../../core/curate/document/row-batches.ts';
import type { Alignment, Frame } from '../../core/model/alignment.ts';
import type { Row } from '../../core/model/row.ts';
import type { Remote } from '../../engine/service/protocol.ts';
import type { AppliedEdit, Cell } from '../state/workspace.svelte.ts';
import type * as Calls from '../../engine/service/calls/recovery.ts';

/** A journal holds its own copy of the document, so it does not matter what becomes of the file. */
export type JournalRecord = { frame: Frame } | { rows: Row[] } | { edits: AppliedEdit[]; cursor?: Cell };

export interface UnsavedWork {
  readonly about: Calls.About;
  readonly base: Alignment;
  readonly edits: AppliedEdit[];
  /** Where the cursor was after the last of the edits, or came to rest later. */
  cursor?: Cell;
}

export function workFrom(records: readonly JournalRecord[]): Omit<UnsavedWork, 'about'> | undefined {
  const [first] = records;
  if (!first || !('frame' in first)) return undefined;
  return {
    base: { ...first.frame, rows: records.flatMap((record) => ('rows' in record ? record.rows : [])) },
    edits: records.flatMap((record) => ('edits' in record ? record.edits : [])),
    cursor: records.findLast((record) => 'edits' in record)?.cursor,
  };
}

/**
 * Keeps the engine's journal in step with the unsaved work. Whatever goes wrong, the cure is the same:
 * write a new journal, and only then remove the old one.
 */
export class Journal {
  private readonly store: Pick<Remote<typeof Calls>, 'begin' | 'append' | 'publish' | 'discard'>;
  private readonly onFailure: (error: unknown) => void;
  private work: UnsavedWork | undefined;
  private written: { id: string; work: UnsavedWork; edits: number; cursor?: Cell } | undefined;
  private readonly superseded = new Set<string>();
  private queue: Promise<void> = Promise.resolve();

  constructor(store: Journal['store'], onFailure: Journal['onFailure']) {
    this.store = store;
    this.onFailure = onFailure;
  }

  get isKeeping(): boolean {
    return this.work !== undefined;
  }

  owns(id: string): boolean {
    return id === this.written?.id || this.superseded.has(id);
  }

  /** Starts over, with this work or with none. `replaces` names a journal that the work came from. */
  keep(work: UnsavedWork | undefined, replaces?: string): Promise<void> {
    this.work = work;
    if (replaces) this.superseded.add(replaces);
    return this.flush();
  }

  add(edit: AppliedEdit): Promise<void> {
    this.work?.edits.push(edit);
    return this.moveCursor(edit.cursor?.after);
  }

  moveCursor(cursor: Cell | undefined): Promise<void> {
    if (this.work) this.work.cursor = cursor;
    return this.flush();
  }

  /** For a new engine, which must become the journal's owner. */
  rewrite(): Promise<void> {
    return this.keep(this.work && { ...this.work });
  }

  private flush(): Promise<void> {
    return (this.queue = this.queue
      .then(() => this.catchUp())
      .catch(() => this.catchUp())
      .catch(this.onFailure));
  }

  private async catchUp(): Promise<void> {
    const { work, store } = this;
    let { written } = this;
    // Until it is known to be sound again.
    this.written = undefined;
    if (written) this.superseded.add(written.id);
    if (work) {
      const isNew = written?.work !== work;
      if (!written || isNew) written = { id: await this.writeBase(work.base), work, edits: 0 };
      const edits = work.edits.slice(written.edits);
      const { cursor } = work;
      if (edits.length > 0 || cursor !== written.cursor)
        await store.append(written.id, { edits, cursor } satisfies JournalRecord);
      if (isNew) await store.publish(written.id, work.about);
      this.written = { ...written, edits: written.edits + edits.length, cursor };
      this.superseded.delete(written.id);
    }
    // Work that arrived meanwhile may rest on a journal that is listed here.
    if (work !== this.work) return;
    for (const id of [...this.superseded]) {
      await store.discard(id);
      this.superseded.delete(id);
    }
  }

  private async writeBase({ rows, ...frame }: Alignment): Promise<string> {
    const id = await this.store.begin();
    this.superseded.add(id);
    await this.store.append(id, { frame } satisfies JournalRecord);
    for (const batch of rowBatches(rows))
      await this.store.append(id, { rows: batch } satisfies JournalRecord);
    return id;
  }
}
