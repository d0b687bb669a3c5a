import type { Covaries } from '../../core/diagram/figure/bonds.ts';
import { type Alignment, consensusStructure } from '../../core/model/alignment.ts';
import { type PairEvidence, covariesIn, pairEvidence } from '../../core/structure/covariation/evidence.ts';
import { LEAST_CANONICAL } from '../../core/structure/propose.ts';
import type { SignificantPair, Tested } from '../../engine/service/calls/seed.ts';
import { workspace } from '../state/workspace.svelte.ts';
import { Task } from '../ui/tasks.svelte.ts';
import { seedCalls } from './engine-seed.ts';

/** An alignment up to this size is tested unasked, and again after each edit: in all its bases, and in those of its mean row. */
const QUICK = { bases: 150_000, length: 700 };
/** Milliseconds without an edit before the test is repeated. */
const PAUSE = 700;

interface Result extends Tested {
  readonly rows: Alignment['rows'];
}

/** The test of the open document's columns. It does not depend on the consensus, so pairing needs no new one. */
class Covariation {
  result: Result | undefined = $state.raw();
  task: Task | undefined = $state.raw();
  error: unknown = $state.raw();
  /** The consensus pairs that were significant in the document as it was opened. */
  atOpening: number | undefined = $state();

  /** Whether bases have moved, come or gone since the test. */
  readonly isStale: boolean = $derived(
    this.result !== undefined && !haveSameBases(this.result.rows, workspace.alignment.rows),
  );
  readonly covaries: Covaries | undefined = $derived(this.result && covariesIn(this.result.test));
  /** The significant pairs that the consensus lacks: first those whose bases can pair, and of each kind the strongest. */
  readonly missing: readonly SignificantPair[] = $derived.by(() => {
    const consensus = consensusStructure(workspace.shown);
    const lacking = this.result?.significant.filter(({ five, three }) => consensus?.[five] !== three) ?? [];
    const rankOf = ({ canonical }: SignificantPair): number => Number(canonical < LEAST_CANONICAL);
    return lacking.sort((a, b) => rankOf(a) - rankOf(b));
  });
  /** The consensus pairs that are significant. */
  readonly supported: number | undefined = $derived(
    this.result && supportedIn(workspace.alignment, this.result),
  );

  private opened = workspace.alignment;
  private follows = false;
  /** The user has stopped a test, so none starts unasked. */
  private isDeclined = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    workspace.onOpen(() => {
      this.stop();
      this.opened = workspace.alignment;
      this.result = this.error = this.atOpening = undefined;
      this.follows = this.isDeclined = false;
    });
    workspace.onEdit(({ patch }) => {
      const movesColumns = patch.move !== undefined || patch.frame.width !== undefined;
      if (movesColumns) {
        this.stop();
        this.result = undefined;
      }
      if (!this.follows || !isQuick(workspace.alignment)) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => (!this.result || this.isStale || this.task) && void this.run(), PAUSE);
    });
  }

  /** Undefined until the columns have been tested. */
  evidence(a: number, b: number): PairEvidence | undefined {
    return this.result && pairEvidence(this.result.test, a, b);
  }

  /** For a view that shows the test: starts it, if that is quick. */
  want(): void {
    if (!this.follows && !this.isDeclined && isQuick(workspace.alignment)) void this.run();
  }

  /** The significant pairs of the rows as they stand, after a test if need be; none if that fails. */
  async significantNow(signal: AbortSignal): Promise<readonly SignificantPair[]> {
    signal.addEventListener('abort', () => this.task?.cancel());
    if (!this.result || this.isStale) await this.run();
    signal.throwIfAborted();
    return this.result && !this.isStale ? this.result.significant : [];
  }

  /** A failure is kept in `error`, for the panels to show. */
  async run(): Promise<void> {
    this.stop();
    const [{ alignment }, { opened }] = [workspace, this];
    const task = new Task('Testing covariation');
    [this.task, this.error, this.follows, this.isDeclined] = [task, undefined, true, false];
    try {
      const tested = await seedCalls(task.watch).testCovariation(alignment);
      this.result = { ...tested, rows: alignment.rows };
      this.atOpening ??= supportedIn(
        opened,
        haveSameBases(opened.rows, alignment.rows)
          ? tested
          : await seedCalls(task.watch).testCovariation(opened),
      );
    } catch (error) {
      if (!task.watch.signal.aborted) this.error = error;
      else if (this.task === task) [this.follows, this.isDeclined] = [false, true];
    } finally {
      if (this.task === task) this.task = undefined;
    }
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.task?.cancel();
    this.task = undefined;
  }
}

function isQuick({ rows }: Alignment): boolean {
  const total = rows.reduce((sum, { bases }) => sum + bases.length, 0);
  return rows.length > 0 && total <= Math.min(QUICK.bases, QUICK.length * rows.length);
}

/** A new name, tag or mark changes no test. */
function haveSameBases(tested: Alignment['rows'], rows: Alignment['rows']): boolean {
  return (
    tested.length === rows.length &&
    tested.every(({ bases, columns }, at) => bases === rows[at].bases && columns === rows[at].columns)
  );
}

function supportedIn(alignment: Alignment, { significant }: Tested): number {
  const consensus = consensusStructure(alignment);
  return significant.filter(({ five, three }) => consensus?.[five] === three).length;
}

export const covariation = new Covariation();
