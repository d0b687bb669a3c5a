import type { AlignOptions } from '../../core/align/options.ts';
import type { Outcome } from '../../core/align/outcome.ts';
import type { Cell } from '../../core/formats/table.ts';
import type { GivenSettings } from '../../core/model/settings.ts';
import type { Reference } from '../../core/reference/reference.ts';
import { setAsidePath } from '../files/beside.ts';
import { clippedPath } from '../files/clipped-file.ts';

/** What a run is to write. Plain data, from which every thread makes the same products. */
export interface OutputPlan {
  readonly output: string;
  /** An extension that overrides the output's own. */
  readonly format?: string;
  /** Where the queries that were set aside go, and clipped bases that the format has no place for, if not beside the output. */
  readonly setAside?: string;
  readonly clipped?: string;
  readonly report?: string;
  readonly mothurReport?: string;
  readonly jplace?: string;
  readonly withReference?: boolean;
  /** How many of each query's nearest reference rows to write after the queries. */
  readonly addRelatives?: number;
  readonly dots?: boolean;
  readonly headerFields?: boolean;
  /** Leaves out the warnings, to carry on files that were begun without them. */
  readonly withoutWarnings?: boolean;
}

/** All that a thread needs, as plain data. */
export interface WorkerSetup {
  readonly reference: Reference;
  readonly options: AlignOptions;
  /** Takes every query for one gene, and searches none for copies. */
  readonly wholeQueries?: boolean;
  /** The classifier's settings, if queries are to be classified. */
  readonly classify?: GivenSettings;
  /** With this, a thread answers with the bytes of the output files, and not with outcomes. */
  readonly plan?: OutputPlan;
}

/** `classification` holds the cells of `CLASSIFICATION_COLUMNS`, if the setup asks for them. */
export type ClassifiedOutcome = Outcome & {
  readonly classification?: readonly Cell[];
  /** Whether it is a further copy of the gene in the same query as the outcome before it. */
  readonly isFurtherCopy?: boolean;
};

export function setAsideFileOf({ output, setAside }: Pick<OutputPlan, 'output' | 'setAside'>): string {
  return setAside ?? setAsidePath(output);
}

export function clippedFileOf({ output, clipped }: OutputPlan): string {
  return clipped ?? clippedPath(output);
}
