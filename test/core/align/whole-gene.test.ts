import { describe, expect, test } from 'vitest';
import { createAligner } from '../../../core/align/aligner.ts';
import type { Outcome } from '../../../core/align/outcome.ts';
import { Widener } from '../../../core/align/widen.ts';
import { METHODS } from '../../../core/methods/methods.ts';
import { textOf } from '../../../core/model/bases.ts';
import { columnsOfAllBases, withClippedBases } from '../../../core/model/clipped.ts';
import { moveColumns } from '../../../core/model/move-columns.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { drawBases, makeFamily, reverseComplement, seeded, sequenceOf } from '../../support/families.ts';

const { alignment, reference, member } = makeFamily(23, { hairpins: 8 });
const GENES = Array.from({ length: 6 }, () => member().replaceAll('-', ''));

function aligned(outcome: Outcome) {
  if (outcome.status !== 'aligned') throw new Error(outcome.reason);
  return outcome;
}

/** What surrounds and interrupts a gene, given a source of random stretches. */
const ADDITIONS: Record<
  string,
  (stretch: () => string) => { before?: string; inside?: string; after?: string }
> = {
  flanks: (stretch) => ({ before: stretch(), after: stretch() }),
  'short tails': (stretch) => ({ before: stretch().slice(0, 2), after: stretch().slice(0, 5) }),
  'an intron': (stretch) => ({ inside: stretch() }),
  'a run of N': (stretch) => ({ inside: 'N'.repeat(stretch().length) }),
  'flanks and an intron': (stretch) => ({ before: stretch(), inside: stretch(), after: stretch() }),
};

describe.each(METHODS.map(({ name }) => name))('%s', async (method) => {
  const aligner = await createAligner(reference, { method });
  const align = (bases: string) => aligned(aligner.align(sequenceOf(bases)));

  test.each(Object.entries(ADDITIONS))(
    'places a gene with %s as it does without, and loses no base',
    (_, add) => {
      const random = seeded(7);
      for (const gene of GENES) {
        const { before = '', inside = '', after = '' } = add(() => drawBases(15 + 300 * random(), random));
        const at = Math.floor(gene.length * (0.15 + 0.7 * random()));
        const query = before + gene.slice(0, at) + inside + gene.slice(at) + after;
        const { row } = align(query);
        const columns = columnsOfAllBases(row);
        const kept = columnsOfAllBases(align(gene).row).filter(
          (column, base) => column === columns[before.length + base + (base < at ? 0 : inside.length)],
        );
        expect(kept.length / gene.length).toBeGreaterThanOrEqual(0.97);
        expect(textOf(withClippedBases(row).bases)).toBe(query);
      }
    },
  );

  test('realigns a row with flanks and an intron to where it was, in the widened alignment', async () => {
    const random = seeded(6);
    const [gene] = GENES;
    const query = [120, gene.slice(0, 220), 150, gene.slice(220), 90]
      .map((part) => (typeof part === 'number' ? drawBases(part, random) : part))
      .join('');
    const widening = await createAligner(reference, { method, insertions: 'widen' });
    const { row } = aligned(widening.align(sequenceOf(query)));
    const widener = new Widener(alignment.width);
    widener.measure(row.columns);
    const document = prepareReference(moveColumns(alignment, widener.move));
    const { columns } = (await createAligner(document, { method })).realign(sequenceOf(query));
    const kept = widener.widen(row).columns.filter((column, base) => column === columns[base]);
    expect(kept.length / query.length).toBeGreaterThanOrEqual(0.97);
  });

  test('finds each copy in a contig, on either strand', () => {
    const random = seeded(8);
    const [first, second] = GENES;
    const contig = [3000, first, 40, first, 900, reverseComplement(second), 2500]
      .map((part) => (typeof part === 'number' ? drawBases(part, random) : part))
      .join('');
    const starts = [3000, 3040 + first.length, 3940 + 2 * first.length];
    const expected = [
      [starts[0] + 1, starts[0] + first.length],
      [starts[1] + 1, starts[1] + first.length],
      [starts[2] + second.length, starts[2] + 1],
    ];
    const copies = aligner.alignCopies(sequenceOf(contig, 'contig')).map(aligned);
    expect(copies).toHaveLength(3);
    copies.forEach(({ row }, copy) => {
      const [start, end] = /^contig\/(\d+)-(\d+)$/.exec(row.name)!.slice(1).map(Number);
      // A mutated last base cannot be told from the flank.
      expect(Math.abs(start - expected[copy][0]) + Math.abs(end - expected[copy][1])).toBeLessThan(6);
      const named =
        start < end ? contig.slice(start - 1, end) : reverseComplement(contig.slice(end - 1, start));
      expect(textOf(withClippedBases(row).bases)).toBe(named);
    });
  });
});

describe('by default', async () => {
  const aligner = await createAligner(reference);
  const [gene] = GENES;
  const random = seeded(9);
  const measuresOf = (bases: string) => aligned(aligner.align(sequenceOf(bases))).measures;

  test.each([
    [[], gene],
    [['clipped', 'flanked'], drawBases(80, random) + gene],
    [['clipped', 'interrupted'], gene.slice(0, 120) + drawBases(150, random) + gene.slice(120)],
    [['ambiguous'], gene.replace(/(.{6})./g, '$1N')],
  ])('warns %j', (warnings, bases) => {
    expect(measuresOf(bases).warnings).toEqual(warnings);
  });

  test('a far relative is distant', () => {
    const far = Array.from(gene, (base, at) => (at % 100 > 35 && at % 2 ? reverseComplement(base) : base));
    expect(measuresOf(far.join('')).warnings).toContain('distant');
  });

  test('an N is neither a match nor a mismatch', () => {
    const own = textOf(aligned(aligner.align(sequenceOf(gene))).row.bases);
    const { identity, matches } = measuresOf(`${own.slice(0, 60)}${'N'.repeat(20)}${own.slice(80)}`);
    expect(Math.abs(identity - measuresOf(own).identity)).toBeLessThan(0.02);
    expect(matches).toBeLessThan(measuresOf(own).matches - 12);
  });

  test('a few random bases before many Ns are set aside', () => {
    expect(aligner.align(sequenceOf(drawBases(40, random) + 'N'.repeat(400))).status).toBe('set-aside');
  });

  test('reads that are joined by a few Ns both keep their columns', () => {
    const whole = aligned(aligner.align(sequenceOf(gene))).row.columns;
    const { row } = aligned(aligner.align(sequenceOf(`${gene.slice(0, 110)}NNNNNNNNNN${gene.slice(-110)}`)));
    const columns = columnsOfAllBases(row);
    expect([columns.slice(0, 105), columns.slice(-105)]).toEqual([whole.slice(0, 105), whole.slice(-105)]);
  });

  test('a contig without the gene is set aside whole', () => {
    expect(aligner.alignCopies(sequenceOf(drawBases(50_000, random)))).toMatchObject([
      { status: 'set-aside', reason: expect.stringContaining('no copy') },
    ]);
  });
});
