import { REVIEWED, markedSpans } from '../../core/curate/marks.ts';
import { reviewedRows, settledRows } from '../../core/curate/review/evidence.ts';
import { type Entry, groupEntries } from '../../core/curate/review/groups.ts';
import type { Place } from '../../core/curate/review/places.ts';
import { ReviewQueue } from '../../core/curate/review/queue.ts';
import type { Question } from '../../core/curate/review/reviewer.ts';
import { columnsOf } from '../../core/curate/shift.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { isReferenceRow } from '../../core/model/document-tags.ts';
import type { Row } from '../../core/model/row.ts';
import type * as Calls from '../../engine/service/calls/review.ts';
import { engineCalls } from '../host/calls.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { showError } from '../ui/notices.svelte.ts';

const reviewing = engineCalls<typeof Calls>('review');

/** Milliseconds after an edit before rows are examined again, so that a repeating key asks only once. */
const REST = 150;
/** Bases in one call to the engine. The cursor's row may have to wait for so many. */
const BATCH_BASES = 4000;
/** While rows are being examined, the list rests between updates: so many milliseconds, or a multiple of what one costs. */
const PUBLISHING = { pause: 400, timesItsCost: 20 };
/** More rows than this can keep a core busy for many minutes, so they wait until the curator asks. */
const MOST_ROWS_UNASKED = 5000;

/** Has the engine examine the open document's rows, and again as they change. */
class Examiner {
  entries: readonly Entry[] = $state.raw([]);
  /** The entries with the same doubt, each group under its worst. */
  groups: readonly (readonly Entry[])[] = $state.raw([]);
  /** Rows examined; none until the first look. */
  progress: { done: number; total: number } | undefined = $state.raw();
  reviewedCount = $state(0);
  withReference = $state(false);
  /** Whether the document is too large to be examined unasked. */
  awaitsRequest = $state(false);

  private queue = new ReviewQueue();
  private followed: { alignment: Alignment; withReference: boolean } | undefined;
  private sent: { evidence: Alignment; key: string; arrival: Promise<void> } | undefined;
  private sendings = 0;
  private active = false;
  private isWorking = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private nextPublishing = 0;

  constructor() {
    workspace.onEdit(() => this.active && this.wake());
    workspace.onOpen(() => {
      [this.queue, this.entries, this.groups, this.active] = [new ReviewQueue(), [], [], false];
      this.followed = this.progress = this.sent = undefined;
      this.reviewedCount = 0;
      this.awaitsRequest = false;
    });
  }

  /** The rows that others are measured against. */
  get evidence(): Alignment {
    this.follow();
    return this.queue.evidence;
  }

  get isComplete(): boolean {
    return this.progress !== undefined && this.progress.done === this.progress.total;
  }

  wakeUnlessLarge(): void {
    const count = workspace.alignment.rows.filter((row) => !isReferenceRow(row)).length;
    if (this.active || count <= MOST_ROWS_UNASKED) this.wake();
    else this.awaitsRequest = true;
  }

  /** From now on the queue follows the document. */
  wake(): void {
    this.active = true;
    this.awaitsRequest = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.work().catch(showError), REST);
  }

  /** Examines the cursor's row now if it needs it, and others for as long as `goesOn`. */
  async catchUp(goesOn: () => boolean = () => false): Promise<void> {
    this.follow();
    if (!this.queue.isFresh(workspace.alignment.rows[workspace.cursor.row])) await this.step();
    this.publish();
    while (goesOn() && (await this.step())) this.publish();
    this.wake();
  }

  /** The rows that a curator has settled where these bases are, and that could speak for them. */
  settledFor({ source, bases }: Question): Row[] {
    return settledRows(
      reviewedRows(workspace.alignment.rows, this.evidence),
      source,
      columnsOf(source, bases),
    );
  }

  answer(questions: readonly Question[], settled: readonly Row[]): Promise<(Place | undefined)[]> {
    const plain = questions.map(({ source, bases, reach }) => ({ source, bases, reach }));
    return this.ask(this.evidence, (key) => reviewing().answer(key, plain, settled));
  }

  private async work(): Promise<void> {
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      for (let isFirst = true; this.active && (await this.step()); isFirst = false)
        if (isFirst || performance.now() > this.nextPublishing) this.publish();
      if (this.active) this.publish();
    } finally {
      this.isWorking = false;
    }
  }

  /** Says whether there was anything to examine. */
  private async step(): Promise<boolean> {
    const { evidence, queue } = this;
    const { alignment, cursor } = workspace;
    const indexes = queue.next(BATCH_BASES, cursor.row);
    if (indexes.length === 0) return false;
    const rows = indexes.map((index) => alignment.rows[index]);
    const findings = await this.ask(evidence, (key) => reviewing().examine(key, rows));
    findings.forEach((finding, at) => queue.record(indexes[at], rows[at], evidence, finding));
    return true;
  }

  /** An engine that has been restarted no longer holds the evidence, and is sent it again. */
  private async ask<Result>(
    evidence: Alignment,
    call: (key: string) => Promise<Result | undefined>,
  ): Promise<Result> {
    for (;;) {
      if (this.sent?.evidence !== evidence) {
        const key = `${performance.timeOrigin} ${++this.sendings}`;
        this.sent = { evidence, key, arrival: reviewing().takeEvidence(key, evidence) };
      }
      const { sent } = this;
      let result: Result | undefined;
      try {
        await sent.arrival;
        result = await call(sent.key);
      } finally {
        if (result === undefined && this.sent === sent) this.sent = undefined;
      }
      if (result !== undefined) return result;
      // A call about evidence that has since been replaced must not take the engine back to it for ever.
      evidence = this.evidence;
    }
  }

  private follow(): void {
    const [{ alignment }, { withReference, followed }] = [workspace, this];
    if (followed?.alignment === alignment && followed.withReference === withReference) return;
    this.followed = { alignment, withReference };
    this.queue.follow(alignment, withReference);
  }

  private publish(): void {
    const start = performance.now();
    this.follow();
    this.entries = this.queue.entries();
    this.groups = groupEntries(this.entries);
    this.progress = this.queue.progress;
    this.reviewedCount = workspace.alignment.rows.reduce(
      (sum, row) => sum + markedSpans(row, REVIEWED).length,
      0,
    );
    const now = performance.now();
    this.nextPublishing = now + Math.max(PUBLISHING.pause, PUBLISHING.timesItsCost * (now - start));
  }
}

export const examiner = new Examiner();
