import { expect, test } from 'vitest';
import { buildTaxonomy } from '../../../core/model/taxonomy.ts';
import { firstFolds, outline, sideways } from '../../../renderer/taxonomy/outline.ts';

const taxonomy = buildTaxonomy(
  ['B;Firmicutes;Bacilli', 'B;Firmicutes;Clostridia', 'B;Chlorobi'].map((text) => text.split(';')),
);
const shown = (folded: Set<string>, search = '', grouped = false) =>
  outline(taxonomy, folded, search, grouped).map(
    ({ taxon, open }) => taxon.name + (open === undefined ? '' : open ? '-' : '+'),
  );

test('the tree starts folded at the second rank', () => {
  expect(shown(firstFolds(taxonomy))).toEqual(['All rows', 'B-', 'Chlorobi', 'Firmicutes+']);
  expect(shown(firstFolds(taxonomy), '', true)).toContain('Chlorobi+');
});

test('a search looks inside folded taxa', () => {
  expect(shown(firstFolds(taxonomy), ' CLOS')).toEqual(['All rows', 'B', 'Firmicutes', 'Clostridia']);
  expect(shown(new Set(), 'Homo')).toEqual([]);
});

test('left and right fold a taxon, or step to its parent or child', () => {
  const branches = outline(taxonomy, firstFolds(taxonomy), '', false);
  expect(branches.map((_, at) => sideways(branches, at, 'ArrowRight'))).toEqual([1, 2, 2, 'toggle']);
  expect(branches.map((_, at) => sideways(branches, at, 'ArrowLeft'))).toEqual([0, 'toggle', 1, 1]);
});
