import { type Summary, summarising } from '../../core/curate/summary.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { workspace } from '../state/workspace.svelte.ts';

/** Milliseconds of counting before the window gets its turn. */
const SLICE = 12;

/** How the document stood when it was opened, and how it stands now. */
class Summaries {
  atOpening: Summary | undefined = $state.raw();
  now: Summary | undefined = $state.raw();
  private opened = workspace.alignment;

  constructor() {
    workspace.onOpen(() => {
      this.opened = workspace.alignment;
      this.atOpening = this.now = undefined;
    });
  }

  /** Brings both up to date. Returns a function that gives up. */
  follow(alignment: Alignment): () => void {
    const steps = this.counting(alignment);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const work = (): void => {
      const end = performance.now() + SLICE;
      while (performance.now() < end) if (steps.next().done) return;
      timer = setTimeout(work);
    };
    timer = setTimeout(work);
    return () => clearTimeout(timer);
  }

  private *counting(alignment: Alignment): Generator<number, void> {
    this.atOpening ??= yield* summarising(this.opened);
    this.now = yield* summarising(alignment);
  }
}

export const summaries = new Summaries();
