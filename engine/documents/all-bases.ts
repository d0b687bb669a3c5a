import { existsSync } from 'node:fs';
import { restoreClipped } from '../../core/curate/document/restore-clipped.ts';
import type { Alignment } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { counted } from '../../core/model/wording.ts';
import { clippedPath, readClippedBeside } from '../files/clipped-file.ts';
import { mayTouch } from '../service/access.ts';
import type { Job } from '../service/protocol.ts';

/** An alignment that is being opened, with its clipped bases back. A record that does not fit its row is left as it is. */
export async function withAllBases(
  job: Job,
  path: string,
  given: Alignment,
  warn: (message: string) => void,
): Promise<Alignment> {
  const mayReadBeside = await mayTouch(job.session, clippedPath(path));
  const listed = mayReadBeside ? { ...given, rows: given.rows.map(await readClippedBeside(path)) } : given;
  if (!mayReadBeside && existsSync(clippedPath(path)))
    warn('the file beside this one lists clipped bases; convert the alignment to Stockholm to see them');
  try {
    const whole = restoreClipped(listed);
    if (whole !== listed)
      warn(
        `the clipped bases are back in their rows, in ${counted(whole.width - given.width, 'new column')}`,
      );
    return whole;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn(error.message);
    return listed;
  }
}
