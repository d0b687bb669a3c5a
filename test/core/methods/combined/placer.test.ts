import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Aligner, createAligner } from '../../../../core/align/aligner.ts';
import { textOf } from '../../../../core/model/bases.ts';
import { CONFIDENCE } from '../../../../core/model/confidence.ts';
import { parseRow, rowText, trackOf } from '../../../../core/model/row.ts';
import { prepareReference } from '../../../../core/reference/reference.ts';
import {
  alignmentOf,
  drawBases,
  makeFamily,
  reverseComplement,
  seeded,
  sequenceOf,
} from '../../../support/families.ts';

function aligned(aligner: Aligner, text: string) {
  const outcome = aligner.align(sequenceOf(text));
  if (outcome.status !== 'aligned') throw new Error(outcome.reason);
  return outcome;
}

test('places nearly every base of a family where it belongs, and is unsure of the rest', async () => {
  const { reference, member } = makeFamily(1, { hairpins: 6 });
  const aligner = await createAligner(reference);
  const bases = Array.from({ length: 30 }, member).flatMap((text) => {
    const { row } = aligned(aligner, text);
    const levels = textOf(trackOf(row, CONFIDENCE)!.symbols);
    return Array.from(parseRow('', text).columns, (column, base) => ({
      right: row.columns[base] === column,
      sure: levels[base] === '*',
    }));
  });
  expect(bases.filter(({ right }) => right).length / bases.length).toBeGreaterThan(0.99);
  expect(bases.filter(({ sure }) => sure).length / bases.length).toBeGreaterThan(0.9);
  expect(bases.filter(({ sure, right }) => sure && !right).length / bases.length).toBeLessThan(0.003);
});

test('a query that a reference row contains has a confidence too', async () => {
  const { reference, texts } = makeFamily(1);
  const { row, measures } = aligned(await createAligner(reference), texts[2]);
  expect(measures.copied).toBe(true);
  expect(textOf(trackOf(row, CONFIDENCE)!.symbols)).toBe('*'.repeat(row.bases.length));
});

test('pairing alone places a stem whose bases say nothing', async () => {
  const random = seeded(2);
  const [lead, tail] = [drawBases(30, random), drawBases(30, random)];
  // Only the stem's pairing tells whether the spare base lies before it or after it.
  const member = (early: boolean) => {
    const [stem, spare] = [drawBases(8, random), drawBases(1, random)];
    return `${lead}${early ? spare : '-'}${stem}${drawBases(4, random)}${reverseComplement(stem)}${early ? '-' : spare}${tail}`;
  };
  const structure = `${'.'.repeat(31)}<<<<<<<<....>>>>>>>>${'.'.repeat(31)}`;
  const reference = prepareReference(
    alignmentOf(
      Array.from({ length: 80 }, (_, at) => member(at % 2 === 0)),
      structure,
    ),
  );
  const queries = Array.from({ length: 40 }, (_, at) => member(at % 2 === 0));
  const right = (aligner: Aligner) =>
    queries.filter((text) => rowText(aligned(aligner, text).row, text.length) === text).length;
  expect(right(await createAligner(reference))).toBeGreaterThanOrEqual(35);
  expect(right(await createAligner(reference, { ignoreStructure: true }))).toBeLessThan(30);
});

test('a stretch follows the few relatives that share it, against the majority', async () => {
  const random = seeded(3);
  const [lead, tail, odd] = [drawBases(60, random), drawBases(60, random), drawBases(10, random)];
  const vary = (bases: string) =>
    Array.from(bases, (base) => (random() < 0.1 ? drawBases(1, random) : base)).join('');
  const rows = Array.from(
    { length: 50 },
    (_, at) => vary(lead) + (at < 3 ? `----${odd}` : `${drawBases(10, random)}----`) + vary(tail),
  );
  const aligner = await createAligner(prepareReference(alignmentOf(rows)));
  const text = `${vary(lead)}----${odd}${vary(tail)}`;
  expect(rowText(aligned(aligner, text).row, text.length)).toBe(text);
});

test('adapters are marked unaligned, and the gene between them keeps its columns', async () => {
  const { reference, member, random } = makeFamily(4, { hairpins: 8 });
  const text = member();
  // Both ends lie in conserved stretches: any bases would fit a variable hairpin.
  const part = parseRow('', '-'.repeat(128) + text.slice(128, 316));
  const { row, measures } = aligned(
    await createAligner(reference),
    drawBases(35, random) + textOf(part.bases) + drawBases(40, random),
  );
  expect(Math.abs(measures.overhang[0] - 35)).toBeLessThan(6);
  expect(Math.abs(measures.overhang[1] - 40)).toBeLessThan(6);
  expect(row.columns.subarray(40, 60)).toEqual(part.columns.subarray(5, 25));
  expect(textOf(trackOf(row, CONFIDENCE)!.symbols).slice(0, 25)).toBe('0'.repeat(25));
});

test.each([5, 60, 700])(
  'an insertion of %i bases keeps them all, and both its sides stay in place',
  async (length) => {
    const { reference, member, random } = makeFamily(5, { hairpins: 6 });
    const text = member();
    const given = text.slice(0, 170) + drawBases(length, random) + text.slice(170);
    const { row, measures } = aligned(await createAligner(reference, { insertions: 'widen' }), given);
    expect(textOf(row.bases)).toBe(given.replaceAll('-', ''));
    expect(measures.inserted).toBe(length);
    expect([row.columns[0], row.columns.at(-1)]).toEqual([0, text.length - 1]);
  },
);

test('a long deletion leaves both its sides in place', async () => {
  const { reference, member } = makeFamily(6, { hairpins: 10 });
  const text = member();
  const { row } = aligned(await createAligner(reference), text.slice(0, 120) + text.slice(430));
  expect([row.columns[0], row.columns.at(-1)]).toEqual([0, text.length - 1]);
});

test('a result does not depend on the queries before it, whatever they are', async () => {
  const { reference, member, random } = makeFamily(7, { hairpins: 6 });
  const [first, second] = [await createAligner(reference), await createAligner(reference)];
  const odd = fc
    .record({
      from: fc.nat(250),
      length: fc.integer({ min: 1, max: 290 }),
      junk: fc.nat(40),
      at: fc.nat(100),
    })
    .map(({ from, length, junk, at }) => {
      const part = member()
        .replaceAll('-', '')
        .slice(from, from + length);
      return sequenceOf(part.slice(0, at) + drawBases(junk, random) + part.slice(at));
    });
  fc.assert(
    fc.property(odd, odd, (query, other) => {
      second.realign(other);
      const result = first.realign(query);
      expect(second.realign(query)).toEqual(result);
      expect(result.confidence!.every((level) => level >= 0 && level <= 1)).toBe(true);
    }),
  );
});

test("the query's taxon is reported", async () => {
  const [north, south] = [makeFamily(8, { rows: 40 }), makeFamily(9, { rows: 40 })];
  const alignment = alignmentOf([...north.texts, ...south.texts]);
  const taxonomy = new Map(
    alignment.rows.map(({ name }, at) => [name, ['Life', at < 40 ? 'North' : 'South']]),
  );
  const aligner = await createAligner(prepareReference(alignment, { taxonomy }));
  expect([north, south].map(({ member }) => aligned(aligner, member()).measures.details[0])).toEqual([
    'North',
    'South',
  ]);
});
