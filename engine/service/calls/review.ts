import type { Place } from '../../../core/curate/review/places.ts';
import { type Finding, type Question, Reviewer } from '../../../core/curate/review/reviewer.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import type { Row } from '../../../core/model/row.ts';
import type { Job } from '../protocol.ts';

/** The evidence is large and seldom changes, so the window sends it once and then names it. */
let last: { key: string; reviewer: Reviewer } | undefined;

export function takeEvidence(_job: Job, key: string, evidence: Alignment): void {
  last = { key, reviewer: new Reviewer(evidence) };
}

/** One finding a row; or undefined if this engine does not hold that evidence, as after a restart. */
export async function examine(job: Job, key: string, rows: readonly Row[]): Promise<Finding[] | undefined> {
  if (last?.key !== key) return undefined;
  const { reviewer } = last;
  const findings: Finding[] = [];
  for (const row of rows) {
    await job.breathe();
    findings.push(reviewer.examine(row));
  }
  return findings;
}

/** One answer a question, with the `settled` rows as evidence too; or undefined, as for `examine`. */
export async function answer(
  job: Job,
  key: string,
  questions: readonly Question[],
  settled: readonly Row[],
): Promise<(Place | undefined)[] | undefined> {
  if (last?.key !== key) return undefined;
  const answers: (Place | undefined)[] = [];
  for (const place of last.reviewer.answer(questions, settled)) {
    answers.push(place);
    await job.breathe();
  }
  return answers;
}
