import { expect, test, vi } from 'vitest';
import { scoreTable } from '../../../core/evaluate/bands.ts';
import { evaluate } from '../../../core/evaluate/evaluate.ts';
import { type Design, planTrials } from '../../../core/evaluate/trials.ts';
import { parseNewick } from '../../../core/formats/newick.ts';
import { matchLeaves } from '../../../core/model/tree-names.ts';
import { alignmentOf } from '../../support/structures.ts';
import { randomBases } from '../../support/toy-run.ts';

const [LEFT, RIGHT] = [randomBases(40, 1), randomBases(39, 2)];
/** r4 alone has its middle base in the second column; r5 has other bases throughout one half. */
const ALIGNMENT = alignmentOf([
  ...['A-', 'C-', 'G-', '-U'].map((middle) => LEFT + middle + RIGHT),
  `${LEFT}A-${RIGHT.replace(/(..)./g, '$1W').replaceAll('W', 'C')}`,
]);
const tree = parseNewick('((r1,r2),(r3,r4),r5);');
const POA = { methods: [{ method: 'poa' }] };

const seen = (design: Design, alignment = ALIGNMENT) =>
  Array.from(planTrials(alignment, { tree }, design).trials, ({ queries, reference }) => {
    expect(matchLeaves(reference.tree!, reference.names).filter((row) => row >= 0)).toHaveLength(
      reference.names.length,
    );
    return `${queries.map(({ row }) => row.name).sort()} in ${reference.names}`;
  }).sort();

test('each query is left out of its own reference and tree', () => {
  expect(seen({})).toEqual([
    'r1 in r2,r3,r4,r5',
    'r2 in r1,r3,r4,r5',
    'r3 in r1,r2,r4,r5',
    'r4 in r1,r2,r3,r5',
    'r5 in r1,r2,r3,r4',
  ]);
});

test('a maximum identity hides the close rows', () => {
  expect(seen({ maxIdentity: 0.95 })).toEqual([
    'r1 in r5',
    'r2 in r5',
    'r3 in r5',
    'r4 in r5',
    'r5 in r1,r2,r3,r4',
  ]);
});

test("a split depends on its seed, and not on the rows' order", () => {
  const [trial] = seen({ split: 0.4 });
  expect(trial).toMatch(/^r\d,r\d in r\d,r\d,r\d$/);
  expect(new Set(trial.match(/r\d/g)).size).toBe(5);
  expect(seen({ split: 0.4 }, { ...ALIGNMENT, rows: ALIGNMENT.rows.toReversed() })).toEqual([trial]);
  expect(new Set([1, 2, 3, 4, 5].flatMap((seed) => seen({ split: 0.4, seed }))).size).toBeGreaterThan(1);
  expect(seen({ sample: 2 })).toHaveLength(2);
});

test('the row that no other can teach scores worst, in the band of its nearest reference', async () => {
  const results = await evaluate(ALIGNMENT, POA);
  const { queries, overall } = results[0];
  expect(queries.filter(({ columnScore }) => columnScore < 1)).toMatchObject([
    { name: 'r4', columnScore: 79 / 81 },
  ]);
  expect(overall).toMatchObject({ queries: 5, failed: 0, pairs: 10 });
  expect(overall.pairwiseAccuracy).toBeCloseTo((6 + (4 * 79) / 81) / 10);
  expect(scoreTable(results).map((line) => line.slice(1, 3).join())).toEqual([
    'identity,queries',
    'all,5',
    '80-90,1',
    '90-100,4',
  ]);
});

test('a further method that cannot run is left out with a warning, and the first is an error', async () => {
  const [warn, unfit] = [vi.fn(), { method: 'nast', pairwise: 'gotoh', gapOpen: 1 }];
  expect(await evaluate(ALIGNMENT, { methods: [...POA.methods, unfit], warn })).toMatchObject([
    { method: 'poa' },
  ]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('nast is left out'));
  await expect(evaluate(ALIGNMENT, { methods: [unfit] })).rejects.toThrow('--gap-extend');
});

test.each([
  [{ maxIdentity: 0.1 }, 'no query has a reference row left'],
  [{ truth: alignmentOf(['ACGU']) }, 'have 81 and 4 columns'],
  [{ truth: ALIGNMENT }, 'every row of the reference is among the trusted rows'],
  [{ methods: [{ insertions: 'widen' as const }] }, 'do not remove bases or widen'],
])('refuses a test that would mean nothing (%#)', async (options, message) => {
  await expect(evaluate(ALIGNMENT, { ...POA, ...options })).rejects.toThrow(message);
});
