import { expect, test } from 'vitest';
import { parseNewick } from '../../../../core/formats/newick.ts';
import { packRows } from '../../../../core/model/packed-rows.ts';
import { childrenOf } from '../../../../core/model/tree.ts';
import { deriveTree } from '../../../../core/reference/derive-tree.ts';
import { allColumns } from '../../../../core/reference/sites.ts';
import { placementWriter } from '../../../../core/report/placements.ts';
import { place } from '../../../support/placing.ts';
import { alignmentOf } from '../../../support/structures.ts';
import { randomBases } from '../../../support/toy-run.ts';

const FRAME = randomBases(60, 5);
/** A row with a base of its own at each of five sites, and a loop that its clade places in its own way. */
const row = (sites: string, loop: string) =>
  `${FRAME.slice(0, 50).replace(/.{10}/g, (block, at) => block + sites[at / 10])}${loop}${FRAME.slice(50)}`;
const ROWS = [row('CAAAG', 'CC--'), row('ACAAG', 'CC--'), row('AACAU', '--CC'), row('AAACU', '--CC')];
const CLADES = [FRAME, randomBases(60, 6)];
const tree = parseNewick('((r1:0.1,r2:0.2):0.3,r3:0.4,r4:0.5);');
const parsimony = (query: string, options = {}) =>
  place(ROWS, query, { method: 'parsimony', ...options }, { tree });

test.each(['fitch', 'paper'])(
  "a query takes its own clade's gaps and edge, by %s scoring",
  async (scoring) => {
    for (const exhaustive of [false, true]) {
      const query = row('AAACU', '--CC');
      const { text, details } = await parsimony(query, { scoring, exhaustive });
      expect([text, details]).toEqual([query, [4, 'r4', 0, 0]]);
    }
  },
);

test('the search climbs to an inner edge that only an ancestor fits', async () => {
  const rows = [row('CCAAA', ''), row('CCAAC', ''), row('AACCA', ''), row('GACCA', '')];
  const { details } = await place(
    rows,
    row('CAACA', ''),
    { method: 'parsimony', edgeNeighbours: 1 },
    { tree },
  );
  expect(details).toEqual([2, 'r1 r2', 0, 0]);
});

test('inserted bases are kept, and each cost is adjustable', async () => {
  const query = row('CAAAG', 'CCGG');
  expect(await parsimony(query, { scoring: 'paper' })).toMatchObject({ text: query, inserted: 2, score: -6 });
  expect(await parsimony(query, { cgapCost: 1, mismatch: -1 })).toMatchObject({ text: query, inserted: 0 });
  expect((await parsimony(query, { scoring: 'paper', insertionCost: 2 })).score).toBe(-4);
});

test('jplace numbers the edges in post-order, and holds copied queries too', async () => {
  const [aligned, copied] = [
    await parsimony(row('CGAAG', 'CC--')),
    await parsimony(ROWS[2], { noCopy: false }),
  ];
  const writer = placementWriter(aligned.reference);
  expect(
    JSON.parse(writer.begin() + writer.row(aligned.outcome) + writer.row(copied.outcome) + writer.end()),
  ).toMatchObject({
    version: 3,
    tree: '((r1:0.1{0},r2:0.2{1}):0.3{2},r3:0.4{3},r4:0.5{4}):0{5};',
    fields: ['edge_num', 'parsimony', 'like_weight_ratio', 'distal_length', 'pendant_length', 'likelihood'],
    placements: [
      { n: ['query'], p: [[0, 2, 1, 0.05, expect.closeTo(1 / 67, 3), -2]] },
      { p: [[3, 0, 1, 0.2, 0, 0]] },
    ],
  });
});

test('a tree with other names is refused, and a missing one is derived and said to be', async () => {
  const wrong = { tree: parseNewick('(r1,r2,r3,r9);') };
  await expect(place(ROWS, ROWS[0], { method: 'parsimony' }, wrong)).rejects.toThrow(/'r9'.*'r4'/);
  const { text, notes } = await place(ROWS, ROWS[3], { method: 'parsimony' });
  expect([text, notes]).toEqual([ROWS[3], [expect.stringContaining('derived')]]);
  expect((await place([ROWS[0]], ROWS[1], { method: 'parsimony' })).text).toBe(ROWS[1]);
});

test.each([40, 1040])('the tree derived from %i rows joins each with its twin', (count) => {
  const texts = Array.from(
    { length: count },
    (_, at) => 'AC'[at % 2] + CLADES[(at >> 1) % 2] + randomBases(40, 100 + (at >> 1)),
  );
  const { rows, width } = alignmentOf(texts);
  const { tree, rowOfNode } = deriveTree(
    packRows(rows),
    rows.map(({ name }) => name),
    allColumns(width),
  );
  const twins = childrenOf(tree).filter(
    ([a, b]) => rowOfNode[a] >= 0 && rowOfNode[a] >> 1 === rowOfNode[b] >> 1,
  );
  // The root may fall between two twins.
  expect(twins.length).toBeGreaterThanOrEqual(count / 2 - 2);
});
