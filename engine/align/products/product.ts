import type { Labeller } from '../../../core/formats/labels.ts';
import type { Row } from '../../../core/model/row.ts';
import type { NamedQuery } from '../batches.ts';
import type { ClassifiedOutcome, OutputPlan, WorkerSetup } from '../setup.ts';

export type ProductSetup = WorkerSetup & { readonly plan: OutputPlan };

/** What only the main thread has. */
export interface MainContext {
  /** The reference's rows in their file's order, if the plan writes any. */
  readonly referenceRows: readonly Row[];
  /** Their labels, under `withReference`. */
  readonly referenceLabels: readonly string[];
  readonly labeller: Labeller;
  warn(message: string): void;
}

export type Role = 'output' | 'setAside' | 'report' | 'mothurReport' | 'jplace' | 'clipped';

/** One file of a run: its beginning, an entry for each query in input order, and its end. */
export interface Product {
  readonly role: Role;
  readonly path: string;
  /** The name of its format. */
  readonly kind: string;
  /** Whether the file is left out when it has no entries. */
  readonly optional?: boolean;
  begin?(context: MainContext): Iterable<string>;
  /** Runs in any thread, and depends on its arguments alone. The outcome is named by the query's label. */
  entry(outcome: ClassifiedOutcome, query: NamedQuery): string;
  end?(): string;
  /**
   * For a file that depends on all its entries. They are then lines of a draft on disk, which this may
   * read as often as it needs, and turns into the whole file.
   */
  readonly rewrite?: (draft: () => AsyncIterable<string[]>, context: MainContext) => AsyncIterable<string>;
}
