import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BandedViterbi } from '../../../../core/classify/family/banded-viterbi.ts';
import { FamilyFinder } from '../../../../core/classify/family/finder.ts';
import { packProfiles, unpackProfiles } from '../../../../core/classify/family/pack.ts';
import { type FamilyProfile, STEP, buildProfile } from '../../../../core/classify/family/profile.ts';
import { TUNING } from '../../../../core/classify/family/tuning.ts';
import { type Alignment, consensusStructure } from '../../../../core/model/alignment.ts';
import { lettersOf, masksOf } from '../../../../core/model/bases.ts';
import { packRows } from '../../../../core/model/packed-rows.ts';
import { alignmentOf, drawBases, makeFamily, reverseComplement, seeded } from '../../../support/families.ts';

const profileOf = (alignment: Alignment) =>
  buildProfile({
    rows: packRows(alignment.rows),
    width: alignment.width,
    structure: consensusStructure(alignment),
  });
const masks = (text: string) => masksOf(lettersOf(text.replaceAll('-', '')));

const families = Array.from({ length: 12 }, (_, seed) =>
  makeFamily(seed, { hairpins: 2, rows: 12, change: 0.15 }),
);
const profiles = families.map(({ alignment }) => profileOf(alignment));
const finder = new FamilyFinder(profiles);
const find = (text: string) => finder.find(masks(text));
const member = (family: number) => families[family].member().replaceAll('-', '');
const random = seeded(99);

test('new members get their family and no other, on either strand', () => {
  for (const family of families.keys()) {
    const bases = member(family);
    expect(find(bases)).toMatchObject([{ family, isReversed: false, isDistant: false }]);
    expect(find(reverseComplement(bases))).toMatchObject([{ family, isReversed: true }]);
  }
});

test.each([
  ['nothing', ''],
  ['three bases', 'ACG'],
  ['only N', 'N'.repeat(300)],
  [
    'a primer of the family in other bases',
    drawBases(100, random) + member(0).slice(0, 22) + drawBases(100, random),
  ],
])('%s has no family', (_title, bases) => expect(find(bases)).toEqual([]));

test('random sequences have no family', () => {
  expect(Array.from({ length: 60 }, () => find(drawBases(150, random))).flat()).toEqual([]);
});

test.each(['A', 'CA', 'CAG'])('a repeat of %s is no evidence, even for a family that has one', (unit) => {
  const repeat = unit.repeat(60).slice(0, 60);
  const gene = drawBases(40, random) + repeat;
  const own = new FamilyFinder([profileOf(alignmentOf([gene]))]);
  expect(own.find(masks(gene))).toHaveLength(1);
  expect(own.find(masks(drawBases(300, random) + repeat))).toEqual([]);
});

test('a gene is located in a long sequence, across the edge of a window, and counted on the given strand', () => {
  const gene = reverseComplement(member(3));
  const [match, ...others] = find(drawBases(29_950, random) + gene + drawBases(9000, random));
  expect([match.family, match.isReversed, others]).toEqual([3, true, []]);
  expect(Math.abs(match.from - 29_950)).toBeLessThan(10);
  expect(Math.abs(match.to - 29_950 - gene.length)).toBeLessThan(10);
});

test('an intron costs little, and a run of N does not make a member distant', () => {
  const gene = member(4);
  const [whole] = find(gene);
  const [split] = find(gene.slice(0, 60) + drawBases(400, random) + gene.slice(60));
  expect(split.bits).toBeGreaterThan(whole.bits - 25);
  expect(split.to - split.from).toBeGreaterThan(500);
  expect(find(gene.slice(0, 60) + 'N'.repeat(gene.length - 60))).toMatchObject([
    { family: 4, isDistant: false },
  ]);
});

test('a relative that shares only a part of a long family is distant', () => {
  const { alignment, member: draw } = makeFamily(40, { hairpins: 12 });
  const gene = draw().replaceAll('-', '');
  const own = new FamilyFinder([profileOf(alignment)]);
  expect(own.find(masks(gene.slice(0, 220)))).toMatchObject([{ isDistant: false }]);
  expect(own.find(masks(gene.slice(0, 220) + drawBases(400, random)))).toMatchObject([{ isDistant: true }]);
});

test('of two sequences with as many changes, the one that keeps the pairs scores more', () => {
  const [lead, tail] = [drawBases(25, random), drawBases(25, random)];
  const hairpin = (five: string, three: string) => `${lead}${five}GAAA${three}${tail}`;
  const structure = `${'.'.repeat(25)}<<<<<<<<....>>>>>>>>${'.'.repeat(25)}`;
  const own = new FamilyFinder([profileOf(alignmentOf([hairpin('GGCAGUCG', 'CGACUGCC')], structure))]);
  const [kept] = own.find(masks(hairpin('GCCUGACG', 'CGUCAGGC')));
  const [broken] = own.find(masks(hairpin('GCCUGACG', 'GGAGUCCC')));
  expect(kept.bits).toBeGreaterThan(broken.bits + 5);
});

test('a larger library asks for more evidence', () => {
  const larger = new FamilyFinder([...profiles, ...profiles]);
  expect(larger.bitsNeeded(100)).toBeCloseTo(finder.bitsNeeded(100) + 1);
});

test('packed profiles come back as they were', () => {
  expect(unpackProfiles(packProfiles(profiles.slice(0, 2)))).toEqual(profiles.slice(0, 2));
});

/** The recurrence with whole matrices, no band and no resuming. */
function plainViterbi({ emissions, steps }: FamilyProfile, bases: readonly number[]) {
  const nodes = emissions.length / 4;
  const [m, i, d] = [0, 1, 2].map(() => bases.map(() => new Array<number>(nodes).fill(-Infinity)));
  const at = (matrix: number[][], base: number, node: number) => matrix[base]?.[node] ?? -Infinity;
  const step = (node: number, kind: number) => steps[STEP.count * node + kind] ?? 0;
  const endBits = (skipped: number) =>
    Math.max(0, TUNING.endShare * Math.log2(bases.length * nodes) - TUNING.skipBits * skipped);
  bases.forEach((base, b) => {
    for (let n = 0; n < nodes; n++) {
      const before = [
        at(m, b - 1, n - 1) + step(n - 1, STEP.match),
        at(i, b - 1, n - 1),
        at(d, b - 1, n - 1),
      ];
      m[b][n] = emissions[4 * n + base] + Math.max(endBits(b + n), ...before);
      i[b][n] = Math.max(
        at(m, b - 1, n) + step(n, STEP.insertOpen),
        at(i, b - 1, n) + step(n, STEP.insertExtend),
      );
      d[b][n] = Math.max(
        at(m, b, n - 1) + step(n - 1, STEP.deleteOpen),
        at(d, b, n - 1) + step(n - 1, STEP.deleteExtend),
      );
    }
  });
  return Math.max(
    0,
    ...m.flatMap((row, b) => row.map((bits, n) => bits + endBits(bases.length + nodes - 2 - b - n))),
  );
}

test('the banded alignment scores as the plain one, and its path is in order', () => {
  const viterbi = new BandedViterbi();
  fc.assert(
    fc.property(
      fc.nat(11),
      fc.integer({ min: 30, max: 90 }),
      fc.nat(4),
      fc.nat(4),
      (family, at, cut, added) => {
        const gene = member(family);
        const text = gene.slice(0, at) + drawBases(added, random) + gene.slice(at + cut);
        const bases = Array.from(text, (base) => 'ACGU'.indexOf(base));
        const chain = { bits: 0, matches: [{ from: 0, to: bases.length, diagonal: 0, bits: 0 }] };
        const strand = { bases: Uint8Array.from(bases), chanceBits: new Float32Array(5) };
        const path = viterbi.align(profiles[family], strand, chain, Infinity);
        expect(path.bits).toBeCloseTo(plainViterbi(profiles[family], bases), 3);
        for (const list of [path.bases, path.nodes])
          expect(list).toEqual([...new Set(list)].sort((a, b) => a - b));
      },
    ),
    { numRuns: 10 },
  );
});
