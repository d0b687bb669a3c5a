import { describe, expect, onTestFinished, test } from 'vitest';
import { InputError } from '../../../core/model/input-error.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { alignStream, runBatches } from '../../../engine/align/align-stream.ts';
import { batchesOf } from '../../../engine/align/batches.ts';
import { WorkerPool } from '../../../engine/align/worker-pool.ts';
import { alignmentIn, sequencesIn } from '../../support/sequence-files.ts';
import { ROWS, WIDTH, fastaOf, reads, stockholmOf } from '../../support/toy-run.ts';

const reference = prepareReference(await alignmentIn(stockholmOf(ROWS)));
const queries = await sequencesIn(fastaOf(reads(120)));
const setup = { reference, options: {} };

async function all<Item>(items: AsyncIterable<Item>) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

test('workers alone give the bytes that the calling thread gives', async () => {
  const plan = { output: 'out.sto.gz', report: 'report.tsv' };
  const [alone, shared] = await Promise.all(
    [0, 2].map(async (size) => {
      const workers = new WorkerPool(size);
      onTestFinished(async () => void (await workers.close()));
      const answers = await all(runBatches({ ...setup, plan }, batchesOf([queries], WIDTH), workers, {}));
      return answers.map(({ pieces }) => pieces.map((piece) => Buffer.from(piece).toString('base64')));
    }),
  );
  expect(alone.length).toBeGreaterThan(10);
  expect(shared).toEqual(alone);
});

describe.each([{ workers: 0 }, { workers: 1 }, { workers: 1, helps: true }])('%j', (options) => {
  test('reads only a little ahead of what is taken, in order, and stops when cancelled', async () => {
    let given = 0;
    function* endless() {
      for (;;) yield [{ ...queries[given % 40], name: String(given++) }];
    }
    const cancel = new AbortController();
    let taken = 0;
    const take = async () => {
      for await (const outcomes of alignStream(setup, endless(), { ...options, signal: cancel.signal })) {
        for (const outcome of outcomes) expect(outcome).toMatchObject({ row: { name: String(taken++) } });
        expect(given - taken).toBeLessThan(400);
        if (taken > 500) cancel.abort(new Error('cancelled'));
      }
    };
    await expect(take()).rejects.toThrow('cancelled');
  });

  test('a refusal arrives as an input error', async () => {
    await expect(all(alignStream({ ...setup, classify: {} }, [queries], options))).rejects.toThrow(
      InputError,
    );
  });
});
