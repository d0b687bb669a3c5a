import { expect, test } from 'vitest';
import { createClassifier, quorumAncestor } from '../../../core/classify/classifier.ts';
import { parseRow } from '../../../core/model/row.ts';
import { changedAt, classifiedReference, seededBases } from '../../support/taxa.ts';

const GENE = seededBases(200, 7);
const range = (from: number, count: number) => Array.from({ length: count }, (_, at) => from + at);
const variant = (...places: number[]) => changedAt(GENE, places);
const query = (text: string) => parseRow('q', text);

const reference = classifiedReference([
  [variant(0), 'B;Family;Rare'],
  ...range(1, 4).map((at) => [variant(...range(20, 10), at), 'B;Family;Common'] as const),
  [variant(...range(100, 40)), 'B;Far;Away'],
  [GENE, ''],
]);

test('the lowest taxon with a quorum wins, and its support counts every voter', () => {
  const lineages = ['A;B;C', 'A;B;C', 'A;B;D', 'A;E;C'].map((text) => text.split(';'));
  expect(quorumAncestor(lineages, 0.7)).toEqual({ lineage: ['A', 'B'], support: [1, 0.75] });
  expect(quorumAncestor(lineages, 1).lineage).toEqual(['A']);
  expect(quorumAncestor([['A'], ['B']], 0.7).lineage).toEqual([]);
});

test('hits are ranked by identity, and rows without a lineage are none', () => {
  const { hits } = createClassifier(reference, { searchMinSim: 0.9 })(query(GENE));
  expect(hits.map(({ row }) => row)).toEqual([0, 1, 2, 3, 4]);
  expect(hits.slice(0, 2).map(({ identity }) => identity)).toEqual([199 / 200, 189 / 200]);
});

test("a clearly nearest genus wins though it is small, but not by SINA's plain rule", () => {
  expect(createClassifier(reference)(query(GENE)).lineage).toEqual(['B', 'Family', 'Rare']);
  expect(createClassifier(reference, { lcaPlain: true })(query(GENE)).lineage).toEqual(['B', 'Family']);
});

test('gaps count against identity, but not the ends that a fragment lacks', () => {
  const fragment = `${GENE.slice(50, 90)}-----${GENE.slice(95, 150)}`.padStart(150, '-');
  expect(createClassifier(reference)(query(fragment)).hits[0].identity).toBe(0.95);
});

test('a row that spans little of the query is no hit', () => {
  const stub = classifiedReference([
    [GENE.slice(0, 30).padEnd(200, '-'), 'Stub'],
    [variant(5), 'Whole'],
  ]);
  expect(createClassifier(stub)(query(GENE)).lineage).toEqual(['Whole']);
});

test('the exhaustive search finds a row that shares few k-mers', () => {
  const scattered = classifiedReference([
    [variant(...range(0, 40).map((at) => 5 * at)), 'Scattered'],
    [variant(...range(0, 50)), 'Clumped'],
  ]);
  const settings = { searchKmerCandidates: 1, searchMaxResult: 1 };
  expect(createClassifier(scattered, settings)(query(GENE)).lineage).toEqual(['Clumped']);
  expect(createClassifier(scattered, { ...settings, searchAll: true })(query(GENE)).lineage).toEqual([
    'Scattered',
  ]);
});

test('a genus is not named from farther away than its sister genera are', () => {
  const genera = classifiedReference(
    range(0, 12).map((at) => [variant(...range(5 * at, 5)), `B;G${at}`] as const),
  );
  const classify = createClassifier(genera);
  expect(classify(query(variant(...range(0, 5), 150))).lineage).toEqual(['B', 'G0']);
  expect(classify(query(variant(...range(0, 5), ...range(150, 15)))).lineage).toEqual(['B']);
});

test('a genus as broad as that distance is still named', () => {
  const narrow = range(0, 12).map((at) => [variant(...range(5 * at, 5)), `B;G${at}`] as const);
  const broad = [100, 120].map((from) => [variant(...range(60, 20), ...range(from, 10)), 'B;Broad'] as const);
  const classify = createClassifier(classifiedReference([...narrow, ...broad]));
  expect(classify(query(variant(...range(60, 20), ...range(150, 5)))).lineage).toEqual(['B', 'Broad']);
});

test('an unlike query gets nothing, and a reference without lineages is refused', () => {
  expect(createClassifier(reference)(query(seededBases(200, 8)))).toEqual({
    lineage: [],
    support: [],
    hits: [],
  });
  expect(() => createClassifier(classifiedReference([[GENE, '']]))).toThrow('no lineages');
});
