import { expect, test } from 'vitest';
import { parseNewick } from '../../../../core/formats/newick.ts';
import { variabilityWeights, weightChooser } from '../../../../core/methods/poa/variability.ts';
import { buildTaxonomy } from '../../../../core/model/taxonomy.ts';
import { prepareReference } from '../../../../core/reference/reference.ts';
import { alignmentOf } from '../../../support/structures.ts';

const weightAt = (share: number) => 0.5 - Math.log(-0.75 * Math.log(1 - share / 0.75));

test('a weight follows the changes that the tree needs, not the mixture of bases', () => {
  const rows = ['AAAAA', 'AAC--', 'AAA--', 'AAC--', 'ACA--', 'ACC--', 'ACA--', 'ACCG-'];
  const tree = parseNewick('(((r1,r2),(r3,r4)),((r5,r6),(r7,r8)));');
  const weights = variabilityWeights(prepareReference(alignmentOf(rows), { tree }), () => true);
  // None, one and four changes, each plus one; the last two pass the cap; and a nearly empty column.
  [weightAt(1 / 8), weightAt(2 / 8), weightAt(0.55), weightAt(0.55), 1].forEach((weight, column) =>
    expect(weights[column]).toBeCloseTo(weight, 4),
  );
});

test('weights come from the lowest large taxon that holds most of the family', () => {
  const texts = Array.from({ length: 120 }, (_, at) =>
    at < 60 ? `A${'ACGU'[at % 4]}` : `${'ACGU'[at % 4]}A`,
  );
  const reference = prepareReference(alignmentOf(texts));
  const lineages = Array.from(reference.sourceRows, (at) => [
    at < 60 ? 'Bacteria' : 'Archaea',
    `genus ${at >> 3}`,
  ]);
  const choose = weightChooser(reference, buildTaxonomy(lineages).taxonOfRow);
  const weigh = (...family: number[]) => choose(family.map((at) => reference.sourceRows.indexOf(at)));
  const [bacteria, archaea] = [weigh(0, 1, 100), weigh(0, 100, 101)];
  expect([bacteria.source, archaea.source, weigh(0, 100).source]).toEqual(['Bacteria', 'Archaea', 'all']);
  expect(bacteria.weights[0]).toBeGreaterThan(bacteria.weights[1]);
  expect(archaea.weights[0]).toBeLessThan(archaea.weights[1]);
});
