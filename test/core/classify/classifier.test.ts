import { describe, expect, test } from 'vitest';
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

test('a lead of one base does not name a genus, and a lead of four does', () => {
  const rivals = (lead: number) =>
    createClassifier(
      classifiedReference([
        [variant(10), 'B;One'],
        [variant(10, ...range(50, lead)), 'B;Other'],
      ]),
    )(query(GENE)).lineage;
  expect(rivals(1)).toEqual(['B']);
  expect(rivals(4)).toEqual(['B', 'One']);
});

describe('only the gene, as far as it was read, counts', () => {
  const gaps = (count: number) => '-'.repeat(count);
  /** With free columns at both ends and in the middle. */
  const spaced = (gene: string, [five, middle, three] = [gaps(300), gaps(80), gaps(300)]) =>
    five + gene.slice(0, 100) + middle + gene.slice(100) + three;
  const junk = [seededBases(300, 21), seededBases(80, 22), seededBases(300, 23)] as [string, string, string];
  const wide = classifiedReference([
    [spaced(variant(60, 140)), 'B;Near'],
    [spaced(variant(...range(0, 20).map((at) => 10 * at + 3))), 'B;Far'],
    [spaced(variant(...range(0, 40).map((at) => 5 * at)), [gaps(300), 'ACG' + gaps(77), gaps(300)]), 'B;Odd'],
  ]);
  const verdict = (text: string, settings = {}) => {
    const { lineage, hits } = createClassifier(wide, settings)(query(text));
    return [lineage.join(';'), hits[0]?.identity];
  };

  test.each([{}, { searchAll: true }, { searchKmerCandidates: 1, searchMaxResult: 1 }])(
    'not flanks or an intron in free columns, with %o',
    (settings) => {
      expect(verdict(spaced(GENE), settings)).toEqual(['B;Near', 0.99]);
      expect(verdict(spaced(GENE, junk), settings)).toEqual(['B;Near', 0.99]);
      expect(verdict(spaced(GENE, [gaps(300), gaps(75) + 'GAUUC', gaps(300)]), settings)[1]).toBe(0.99);
    },
  );

  test('not the flanks of a fragment, in columns that the reference fills', () => {
    const flanked = seededBases(45, 31) + GENE.slice(45, 155) + seededBases(45, 32);
    const [lineage, identity] = verdict(spaced(flanked));
    expect(lineage).toBe('B;Near');
    expect(identity).toBeCloseTo(108 / 110, 1);
  });

  test.each([
    ['ten N at its start', 'N'.repeat(10) + gaps(70)],
    ['ten N spread over it', 'N-------'.repeat(10)],
    ['no N', gaps(80)],
  ])('not the stretch between two reads, with %s', (_, between) => {
    expect(verdict(spaced(GENE.slice(0, 58) + between + GENE.slice(138)))[1]).toBe(119 / 120);
  });

  test('not an ambiguous base, in the query or in the reference', () => {
    const blurred = (text: string) => text.slice(0, 55) + 'NNNNNRYNNN' + text.slice(65);
    expect(verdict(spaced(blurred(GENE)))).toEqual(['B;Near', 189 / 190]);
    const { hits } = createClassifier(classifiedReference([[blurred(variant(5)), 'B']]))(query(GENE));
    expect(hits[0].identity).toBe(189 / 190);
  });

  test('but differences at its very ends do', () => {
    expect(verdict(spaced(variant(1, 198)))).toEqual(['B;Near', 0.98]);
  });

  test('and a few lucky bases among N are no hit', () => {
    expect(verdict(spaced('N'.repeat(200)))).toEqual(['', undefined]);
    expect(verdict(spaced(GENE.slice(0, 12) + seededBases(28, 5) + 'N'.repeat(160)))).toEqual([
      '',
      undefined,
    ]);
  });
});
