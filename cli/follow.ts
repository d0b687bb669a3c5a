import { locating } from '../core/model/input-error.ts';
import { startProgress } from './progress.ts';

/** Runs work that yields the share that is done, under a progress bar. Its input errors name `file`. */
export async function withProgressBar<Result>(
  label: string,
  steps: Generator<number, Result>,
  file: string,
): Promise<Result> {
  const bar = await startProgress();
  try {
    for (let shown = -1; ;) {
      const step = locating({ file }, () => steps.next());
      if (step.done) return step.value;
      const percent = Math.floor(100 * step.value);
      if (percent > shown) bar.update(step.value, label);
      shown = percent;
    }
  } finally {
    bar.stop();
  }
}
