import { createAligner } from '../align/aligner.ts';
import { type AlignOptions, checkOptions } from '../align/options.ts';
import type { Outcome } from '../align/outcome.ts';
import type { Alignment } from '../model/alignment.ts';
import { columnsOfAllBases } from '../model/clipped.ts';
import { InputError } from '../model/input-error.ts';
import type { Sequence } from '../model/row.ts';
import type { Reference, ReferenceExtras } from '../reference/reference.ts';
import { columnScore, qScore } from './accuracy.ts';
import { type MethodScores, type QueryScore, summarise } from './bands.ts';
import { type Design, type TrialQuery, planTrials } from './trials.ts';

export interface EvaluationOptions extends Design, ReferenceExtras {
  /** Each is tried on the same queries. Any but the first is left out if it cannot use this reference. */
  readonly methods?: readonly AlignOptions[];
  /** Hears the share done. It may throw to stop the run. */
  readonly progress?: (fraction: number) => void | Promise<void>;
  readonly warn?: (message: string) => void;
}

/** Gives the queries' outcomes in order, in batches. */
export type BatchAligner = (
  reference: Reference,
  options: AlignOptions,
  queries: readonly Sequence[],
) => AsyncIterable<readonly Outcome[]>;

const inThisThread: BatchAligner = async function* (reference, options, queries) {
  const aligner = await createAligner(reference, options);
  for (const query of queries) yield [aligner.align(query)];
};

/** Aligns rows of a trusted alignment afresh, and scores each method against the columns that they had. */
export async function evaluate(
  alignment: Alignment,
  options: EvaluationOptions = {},
  alignAll: BatchAligner = inThisThread,
): Promise<MethodScores[]> {
  const { methods = [{}], taxonomy, tree, progress, warn } = options;
  const runs = new Set(
    methods.map((method) => ({ method, name: nameOf(method), scores: [] as QueryScore[] })),
  );
  const plan = planTrials(alignment, { taxonomy, tree }, options);
  let done = 0;
  for (const { reference, queries } of plan.trials) {
    // Only the bases go in: a description may name the query's taxon.
    const sequences = queries.map(({ row }) => ({ name: row.name, description: '', bases: row.bases }));
    for (const run of runs) {
      let at = 0;
      try {
        for await (const outcomes of alignAll(reference, run.method, sequences)) {
          for (const outcome of outcomes) run.scores.push(score(queries[at++], outcome, reference));
          done += outcomes.length;
          await progress?.(done / (plan.queries * runs.size));
        }
      } catch (error) {
        if (!(error instanceof InputError) || run.method === methods[0]) throw error;
        warn?.(`${run.name} is left out: ${error.message}`);
        runs.delete(run);
      }
    }
  }
  if (done === 0) throw new InputError('no query has a reference row left', 'raise the maximum identity');
  const tried = Array.from(runs)[0].scores.length;
  if (tried < plan.queries)
    warn?.(`${plan.queries - tried} of the queries had no reference row left, and are not counted`);
  return Array.from(runs, ({ name, scores }) => summarise(name, scores, alignment.width));
}

function nameOf(options: AlignOptions): string {
  const { method, common } = checkOptions(options);
  if (common.overhang === 'remove' || common.insertions === 'remove' || common.insertions === 'widen') {
    const problem = "accuracy is measured on all of a query's bases, in the reference's columns";
    throw new InputError(problem, 'do not remove bases or widen');
  }
  return method.name;
}

function score({ row, identity }: TrialQuery, outcome: Outcome, { depths }: Reference): QueryScore {
  const aligned = outcome.status === 'aligned' && outcome.measures.orientation === 'forward';
  const trace = { truth: row.columns, found: aligned ? columnsOfAllBases(outcome.row) : undefined };
  const failure = outcome.status === 'set-aside' ? outcome.reason : aligned ? undefined : 'turned wrongly';
  return { row, identity, trace, q: qScore(trace, depths), columnScore: columnScore(trace), failure };
}
