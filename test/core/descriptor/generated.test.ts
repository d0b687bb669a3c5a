import { describe, expect, test } from 'vitest';
import { createAligner } from '../../../core/align/aligner.ts';
import type { AlignOptions } from '../../../core/align/options.ts';
import { prepareTagged } from '../../../core/curate/document/reference-rows.ts';
import { generateDescriptor } from '../../../core/descriptor/build/text.ts';
import { MODEL_COLUMNS } from '../../../core/descriptor/language/summary.ts';
import { parseDescriptor } from '../../../core/descriptor/syntax/read.ts';
import { createDescriptorPlacer } from '../../../core/methods/descriptor/placer.ts';
import { lettersOf, masksOf, textOf } from '../../../core/model/bases.ts';
import { type Row, rowText } from '../../../core/model/row.ts';
import { type Reference, prepareReference } from '../../../core/reference/reference.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import { bundledAlignment, randomBases, reverseComplement, searchText } from '../../support/descriptors.ts';
import { alignmentOf } from '../../support/structures.ts';

/** A bundled reference without every `step`th row, and those rows. */
async function split(name: string, step: number) {
  const all = await bundledAlignment(name);
  const reference = prepareTagged({ ...all, rows: all.rows.filter((_, row) => row % step !== 1) });
  return { reference, heldOut: all.rows.filter((_, row) => row % step === 1) };
}

async function aligned(
  reference: Reference,
  sequences: string[],
  options: AlignOptions = {},
  lineage?: string[],
) {
  const aligner = await createAligner(reference, {
    method: 'descriptor',
    noCopy: true,
    keepAll: true,
    ...options,
  });
  return sequences.map((bases) => {
    const outcome = aligner.align({ name: 'query', description: '', bases: lettersOf(bases), lineage });
    if (outcome.status !== 'aligned') throw new Error(outcome.reason);
    const report = Object.fromEntries(
      MODEL_COLUMNS.map((column, at) => [column, outcome.measures.details[at]]),
    );
    return {
      row: outcome.row,
      text: rowText(outcome.row, reference.frame.width),
      report,
      overhang: outcome.measures.overhang,
    };
  });
}

const basesOf = ({ bases }: Row) => textOf(bases).toUpperCase();
const agreement = (found: Int32Array, truth: Int32Array) =>
  truth.filter((column, base) => column === found[base]).length / truth.length;

const STRUCTURE = '.....<<<<<<.......>>>>>>......';
const ROWS = [
  'ACUGAGGCAGCUUCG---GCUGCCAUUACG',
  'ACUGACCGUCGUUCG---CGACGGAUUACG',
  'ACUGAGACUGCUUCG---GCAGUCAUUACG',
  'ACUGACUGA--GAAACAU--UCAGAUUACG',
  'ACUGAGCCU--GAAACAU--AGGCAUUACG',
  'ACUGAAGGC--GAGACAU--GCCUAUUACG',
];
const taxonomy = (rows: readonly Row[]) =>
  new Map(rows.map(({ name }, row) => [name, ['Root', row % 6 < 3 ? 'Long' : 'Short']]));
const toyAlignment = alignmentOf([...ROWS, ...ROWS, ...ROWS], STRUCTURE);
const toy = prepareReference(toyAlignment, { taxonomy: taxonomy(toyAlignment.rows) });
const toyText = generateDescriptor(toy, 'toy', 3).text;
const [ssu, trna, rnasep] = await Promise.all([split('16s', 24), split('trna', 50), split('rnasep', 35)]);

describe('building', () => {
  test('each helix and stretch has its columns, weighted lengths and consensus; each taxon, what differs', () => {
    expect(toyText).toMatch(/ss\( tag='S1', cols=1\.\.5, len=\{5:1\}, consensus="ACUGA" \)/);
    expect(toyText).toMatch(/h5\( tag='H1', cols=6\.\.11, len=\{4:0\.5, 6:0\.5\},[^)]*mispair=\{0:1\}/);
    expect(toyText).toMatch(/limits\( cutoff=\d+, dropoff=\d+, exceptions=1 \)/);
    const { sections } = parseDescriptor(toyText);
    expect(sections.map(({ lineage, rows }) => [lineage.at(-1), rows])).toEqual([
      ['Long', 9],
      ['Short', 9],
    ]);
    expect(sections[1].elements.get(2)?.lengths).toEqual(new Map([[7, 1]]));
    expect(sections[1].elements.has(0)).toBe(false);
  });

  test('a partial row says nothing of the elements that it lacks', () => {
    const reference = prepareReference(
      alignmentOf([...ROWS, `${'.'.repeat(13)}CG---GCUGCCAUUACG`], STRUCTURE),
    );
    const { elements } = generateDescriptor(reference, 'toy', 3).descriptor;
    expect(elements.slice(0, 3).map(({ minLength }) => minLength)).toEqual([5, 4, 4]);
  });

  test.each([
    ['16S', ssu, 300, true],
    ['RNase P', rnasep, 100, true],
  ])('%s reads back, with any pseudoknots', (_, { reference }, fewest, knotted) => {
    const { descriptor, text } = generateDescriptor(reference, 'it', 10);
    const { elements } = descriptor;
    const crosses = (five: number, three: number) =>
      elements.slice(five, three).some(({ partner }) => partner > three);
    expect(elements.length).toBeGreaterThan(fewest);
    expect(elements.some(({ kind, partner }, index) => kind === 'h5' && crosses(index, partner))).toBe(
      knotted,
    );
    expect(parseDescriptor(text)).toEqual(descriptor);
  });

  test('a reference without structure is refused', () => {
    expect(() => generateDescriptor(prepareReference(alignmentOf(ROWS)), 'toy', 3)).toThrow(
      /no consensus structure/,
    );
  });
});

describe('aligning', () => {
  test('a helix is found by its pairing, though its bases are new', async () => {
    const [{ text, report }] = await aligned(toy, ['ACUGAUAUCGAAACAUGAUAAUUACG']);
    expect(text).toBe('ACUGAUAUC--GAAACAU--GAUAAUUACG');
    expect(report).toMatchObject({ model: 'complete', elements: 5, exceptions: 0 });
  });

  test('an unlisted length takes an exception; without one the model is partial, and the query still aligns', async () => {
    const query = 'ACUGAGGCAGCUUACGGCUGCCAUUACG';
    const [allowed] = await aligned(toy, [query]);
    const [strict] = await aligned(toy, [query], { exceptions: 0 });
    expect(allowed.report).toMatchObject({ model: 'complete', exceptions: 1, exceptions_at: 'S2' });
    expect(strict.report).toMatchObject({ model: 'partial', exceptions: 0 });
    expect(strict.text).toBe(allowed.text);
    expect(strict.text).toMatch(/^ACUGAGGCAGC.{7}GCUGCCAUUACG$/);
  });

  test("the query's lineage chooses the section", async () => {
    const query = [ROWS[0].replaceAll('-', '')];
    expect((await aligned(toy, query))[0].report.section).toBe('Root;Long');
    expect((await aligned(toy, query, {}, ['Short']))[0].report.section).toBe('Root;Short');
  });

  test("the user's edits to the descriptor count", async () => {
    const descriptor = toyText.replace('len={4:0.5, 7:0.5}', 'len={4:0.4, 5:0.2, 7:0.4}');
    const [{ report }] = await aligned(toy, ['ACUGAGGCAGCUUACGGCUGCCAUUACG'], { descriptor, exceptions: 0 });
    expect(report).toMatchObject({ model: 'complete', exceptions: 0 });
  });

  test.each([
    ['descr h5 ss h3', /h5#1 has no cols/],
    [toyText.replace('cols=25..30', 'cols=25..31'), /S3 lies past the reference's 30 columns/],
    [toyText.replace('cols=1..5', 'cols=1..6'), /H1 overlaps/],
    ['descr h5(cols=1..2) h3(cols=3..4)', /columns that the reference does not pair/],
  ])('a descriptor that does not fit the reference is refused: %#', async (descriptor, message) => {
    await expect(aligned(toy, [], { descriptor })).rejects.toThrow(message);
  });

  test.each([
    ['16S', ssu, 0.95],
    ['tRNA', trna, 0.93],
    ['RNase P', rnasep, 0.85],
  ])('held-out %s rows regain their columns', async (_, { reference, heldOut }, least) => {
    const results = await aligned(reference, heldOut.map(basesOf));
    const total = results.reduce((sum, { row }, at) => sum + agreement(row.columns, heldOut[at].columns), 0);
    expect(total / heldOut.length).toBeGreaterThan(least);
  });

  test('a written descriptor aligns as the generated one does, in any order of queries', async () => {
    const queries = trna.heldOut.map(basesOf);
    const descriptor = generateDescriptor(trna.reference, 'trna', 3).text;
    const reread = await aligned(trna.reference, queries.toReversed(), { descriptor });
    expect(reread.reverse()).toEqual(await aligned(trna.reference, queries));
  });

  test('a fragment gets a partial model and its own columns', async () => {
    const [whole] = ssu.heldOut;
    const [{ row, report, overhang }] = await aligned(ssu.reference, [basesOf(whole).slice(520, 770)]);
    expect(report.model).toBe('partial');
    expect(agreement(row.columns, whole.columns.subarray(520, 770))).toBeGreaterThan(0.95);
    expect(overhang).toEqual([0, 0]);
  });

  test('two distant parts of a gene are both aligned', async () => {
    const [whole] = ssu.heldOut;
    const [{ row, report }] = await aligned(ssu.reference, [
      basesOf(whole).slice(250, 450) + basesOf(whole).slice(1050, 1250),
    ]);
    expect(report.model).toBe('partial');
    expect(agreement(row.columns, whole.columns.subarray(250, 430))).toBeGreaterThan(0.9);
    expect(agreement(row.columns.subarray(220), whole.columns.subarray(1070, 1250))).toBeGreaterThan(0.9);
  });

  test('the model crosses a long insertion and a long deletion', () => {
    const [whole] = ssu.heldOut;
    const bases = basesOf(whole);
    const query = bases.slice(0, 600) + randomBases(60) + bases.slice(600, 1100) + bases.slice(1200);
    const masks = masksOf(lettersOf(query));
    const neighbours = new NeighbourSearch(ssu.reference.index).nearest(masks, 20);
    const { columns } = createDescriptorPlacer(ssu.reference, {}).place({ masks, neighbours, lineage: [] });
    expect(agreement(columns.subarray(860), whole.columns.subarray(800, 950))).toBeGreaterThan(0.85);
    expect(agreement(columns.subarray(1200), whole.columns.subarray(1240, 1400))).toBeGreaterThan(0.85);
  });
});

describe('searching with a generated descriptor', () => {
  const ssuText = generateDescriptor(ssu.reference, '16s', 10).text;
  const trnaText = generateDescriptor(trna.reference, 'trna', 50).text;

  test('whole genes and a fragment are found on both strands, across the slices of a genome', () => {
    const [first, second] = ssu.heldOut.map(basesOf);
    const parts = [
      randomBases(49_500),
      first,
      randomBases(3000, 2),
      reverseComplement(second),
      randomBases(3000, 3),
      first.slice(300, 900),
      randomBases(500, 4),
    ];
    const offsetOf = (part: number) => parts.slice(0, part).join('').length;
    const { hits } = searchText(ssuText, parts.join(''));
    expect(hits.map(({ strand }) => strand)).toEqual(['+', '+', '-']);
    [1, 5, 3].forEach((part, at) => {
      expect(Math.abs(hits[at].start - offsetOf(part))).toBeLessThan(40);
      expect(Math.abs(hits[at].end - offsetOf(part + 1))).toBeLessThan(40);
    });
    expect(hits[1].complete).toBe(false);
    expect(hits[0].taxon?.[0]).toBe('Bacteria');
    expect(searchText(ssuText, parts[5], { complete: true }).hits).toEqual([]);
  });

  test('tandem tRNAs are told apart, each with its cloverleaf', () => {
    const phe = 'GCCCGGAUAGCUCAGUCGGUAGAGCAGGGGAUUGAAAAUCCCCGUGUCCUUGGUUCGAUUCCGAGUCCGGGCA';
    const { hits } = searchText(trnaText, `${randomBases(2000)}${`${phe}UUAUU`.repeat(3)}`);
    expect(hits.map(({ start, complete }) => [start, complete])).toEqual([
      [2000, true],
      [2078, true],
      [2156, true],
    ]);
    expect(hits[0].structure).toBe(
      '(((((((..((((........)))).(((((.......))))).....(((((.......)))))))))))).',
    );
  });

  test('a taxon can be named', () => {
    const query = ROWS[0].replaceAll('-', '');
    expect(searchText(toyText, query, { taxon: 'short', cutoff: 10, forward: true }).hits[0].taxon).toEqual([
      'Root',
      'Short',
    ]);
    expect(() => searchText(toyText, query, { taxon: 'Tall' })).toThrow(/no section for the taxon 'Tall'/);
  });

  test.each(['', 'A', 'N'.repeat(3000), 'U'.repeat(3000), 'GC'.repeat(1500)])(
    'plain sequence %# has no hit',
    (bases) => {
      expect([...searchText(trnaText, bases).hits, ...searchText(ssuText, bases).hits]).toEqual([]);
    },
  );
});
