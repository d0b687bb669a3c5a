import { InputError } from '../core/model/input-error.ts';
import { counted, grouped } from '../core/model/wording.ts';
import type { AlignFilesJob } from '../engine/align/prepare-run.ts';
import { setAsideFileOf } from '../engine/align/setup.ts';
import { describeEntry } from '../engine/library/advice.ts';
import { alignByFamily } from '../engine/library/align-by-family.ts';
import { openLibrary } from '../engine/library/open-library.ts';
import { HOW_TO_FETCH, distantFromFamily } from './advice.ts';
import type { ProgressBar } from './progress.ts';
import { alignedShare, summarise } from './summary.ts';
import { say, warn } from './terminal.ts';

/** `align -r auto`. */
export async function alignAutomatically(job: AlignFilesJob, bar: ProgressBar | undefined): Promise<void> {
  const listener = { warn, progress: (fraction: number, label: string) => bar?.update(fraction, label) };
  const library = await openLibrary(listener);
  const { runs, unmatched } = await alignByFamily(job, library, listener);
  bar?.stop();
  const references = counted(library.entries.length, 'reference');
  const setAside = setAsideFileOf(job.plan);
  if (runs.length === 0)
    throw new InputError(
      `no query fits any of the library's ${references}, so all are in ${setAside}`,
      `name a reference with -r, or add one: ${HOW_TO_FETCH}`,
    );
  for (const { entry, plan, tally, distant, withOtherGenes } of runs) {
    const place = runs.length > 1 ? `, in ${plan.output}` : '';
    summarise(tally, plan, `Aligned ${alignedShare(tally)} to ${describeEntry(entry)}${place}.`);
    if (distant > 0) say(`  ${distantFromFamily(entry, distant)}`);
    if (withOtherGenes > 0)
      say(
        `  ${grouped(withOtherGenes)} with genes of other families too, which are not aligned; stemwise identify lists them`,
      );
  }
  if (unmatched > 0)
    say(`Set aside ${grouped(unmatched)} that none of the library's ${references} fits, in ${setAside}.`);
  if (unmatched > 0 || runs.some(({ distant }) => distant > 0)) say(`  ${HOW_TO_FETCH}`);
}
