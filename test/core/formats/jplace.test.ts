import { expect, test } from 'vitest';
import { jplaceWriter, withLikelihood } from '../../../core/formats/jplace.ts';
import { parseNewick } from '../../../core/formats/newick.ts';

const writer = jplaceWriter(parseNewick('(a:0.1,b:0.2,c:0.3);'));
const placement = writer.placement({ name: 'q', edge: 1, cost: 7, pendantLength: 0.5 }).trim();

test('a placement has a number in each field that gappa and guppy require', () => {
  const { fields, placements } = JSON.parse(writer.begin() + placement + writer.end());
  expect(
    Object.fromEntries(fields.map((field: string, at: number) => [field, placements[0].p[0][at]])),
  ).toEqual({
    edge_num: 1,
    likelihood: -7,
    like_weight_ratio: 1,
    distal_length: 0.1,
    pendant_length: 0.5,
    parsimony: 7,
  });
});

test("a stopped run's placement from before that field gains it", () => {
  expect(['{"p":[[1,7,1,0.1,0.5]],"n":["q"]}', placement].map(withLikelihood)).toEqual([
    placement,
    placement,
  ]);
});
