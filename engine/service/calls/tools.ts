import type { AlignOptions } from '../../../core/align/options.ts';
import { type Cut, type CutRules, cutAlignment } from '../../../core/curate/cut/region.ts';
import { taggedTree } from '../../../core/curate/document/reference-rows.ts';
import type { MethodScores } from '../../../core/evaluate/bands.ts';
import { type RowCheck, checkRows } from '../../../core/evaluate/check.ts';
import { evaluate } from '../../../core/evaluate/evaluate.ts';
import type { Design } from '../../../core/evaluate/trials.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { lineagesByName } from '../../../core/formats/taxonomy-lineage.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { watchedInput } from '../../documents/watched-input.ts';
import type { ChosenFile, Job } from '../protocol.ts';

export async function check(job: Job, alignment: Alignment): Promise<RowCheck[]> {
  const checks: RowCheck[] = [];
  for (const row of checkRows(alignment)) {
    job.progress(checks.push(row) / alignment.rows.length);
    await job.breathe();
  }
  return checks;
}

export function scoreMethods(
  job: Job,
  alignment: Alignment,
  design: Design,
  methods: readonly AlignOptions[],
): Promise<MethodScores[]> {
  const progress = (fraction: number): Promise<void> => {
    job.progress(fraction);
    return job.breathe();
  };
  const extras = { taxonomy: lineagesByName(alignment.rows), tree: taggedTree(alignment) };
  return evaluate(alignment, { ...extras, ...design, methods, progress, warn: job.warn });
}

/** An alignment to compare with. Unlike a document, it does not join the recent files. */
export async function read(job: Job, file: ChosenFile): Promise<Alignment> {
  return readAlignment(watchedInput(job, await job.pathOf(file)), { warn: job.warn });
}

export function cut(_job: Job, alignment: Alignment, rules: CutRules): Cut {
  return cutAlignment(alignment, rules);
}
