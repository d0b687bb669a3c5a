import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { qScore } from '../../../../core/evaluate/accuracy.ts';
import { readAlignment, textSource } from '../../../../core/index.ts';
import { StructuralContext } from '../../../../core/methods/combined/learnt/loops.ts';
import { type Scorer, UNCORRECTED } from '../../../../core/methods/combined/learnt/scores.ts';
import { type CombinedParts, createCombinedPlacer } from '../../../../core/methods/combined/placer.ts';
import { TUNING } from '../../../../core/methods/combined/tuning.ts';
import { masksOf } from '../../../../core/model/bases.ts';
import { parseRow } from '../../../../core/model/row.ts';
import { parseWuss } from '../../../../core/model/structure.ts';
import { type Reference, prepareReference } from '../../../../core/reference/reference.ts';
import { evenSample } from '../../../../core/reference/sample.ts';
import { NeighbourSearch } from '../../../../core/search/neighbours.ts';
import { alignmentOf, drawBases, makeFamily, sequenceOf } from '../../../support/families.ts';

function placerFor(reference: Reference, parts: CombinedParts = {}) {
  const [placer, search] = [createCombinedPlacer(reference, {}, parts), new NeighbourSearch(reference.index)];
  return (bases: Uint8Array) => {
    const masks = masksOf(bases);
    return placer.place({ masks, lineage: [], neighbours: search.nearest(masks, 100) });
  };
}

test('each site is given its loop and its place in its helix', () => {
  const structure = '.<<<..<<...>>>>>..<<....>>';
  const context = new StructuralContext(parseWuss(structure), new Float32Array(structure.length).fill(1));
  expect([-1, 1, 4, 9, 12, 16, 25].map((site) => context.loopAfter(site))).toEqual([
    { kind: 'end', length: 1, oppositeLength: 0 },
    { kind: 'internal', length: 0, oppositeLength: 0 },
    { kind: 'internal', length: 2, oppositeLength: 0 },
    { kind: 'hairpin', length: 3, oppositeLength: 0 },
    { kind: 'internal', length: 0, oppositeLength: 2 },
    { kind: 'junction', length: 2, oppositeLength: 0 },
    { kind: 'end', length: 0, oppositeLength: 0 },
  ]);
  expect(context.stackedInside.join('')).toBe('02100010000010120010000001');
  expect(context.stackedOutside.join('')).toBe('00120001000102100001000010');
});

test('with three tRNAs as the reference, the networks lower the error', async () => {
  const packed = readFileSync(new URL('../../../../resources/references/trna.sto.gz', import.meta.url));
  const alignment = await readAlignment(textSource(gunzipSync(packed).toString()));
  const rows = evenSample(alignment.rows, 70);
  const errorWith = (parts: CombinedParts) => {
    let sum = 0;
    for (let group = 0; group < 10; group++) {
      const members = rows.filter((_, at) => at % 10 === group);
      const reference = prepareReference({ ...alignment, rows: members.slice(0, 3) });
      const place = placerFor(reference, parts);
      for (const { bases, columns } of members.slice(3))
        sum += 1 - qScore({ truth: columns, found: place(bases).columns }, reference.depths);
    }
    return sum;
  };
  expect(errorWith({})).toBeLessThan(0.8 * errorWith({ tuning: TUNING, scorer: UNCORRECTED }));
});

test('part of a gene is not stretched over a reference of one row', () => {
  const { texts, alignment, member } = makeFamily(11);
  const place = placerFor(prepareReference(alignmentOf([texts[0]], alignment.tracks[0].symbols)));
  const part = parseRow('', '-'.repeat(56) + member().slice(56, 128));
  const { columns } = place(part.bases);
  expect([columns[0], columns.at(-1)]).toEqual([56, 127]);
});

test('a sequence that fits nowhere is given little confidence', () => {
  const { reference, random } = makeFamily(12, { hairpins: 2, rows: 3 });
  const place = placerFor(reference);
  for (let count = 0; count < 2; count++)
    expect(place(sequenceOf(drawBases(120, random)).bases).score).toBeLessThan(0.6);
});

test('scores far beyond the range of a double, but alike for every path, change nothing', () => {
  const { reference, member } = makeFamily(13, { hairpins: 2, rows: 3, change: 0.2 });
  const scaling: Scorer = {
    ...UNCORRECTED,
    correct: ({ chain: { weight } }) => weight.set(weight.map((value) => 1e15 * value)),
  };
  const [plain, scaled] = [UNCORRECTED, scaling].map((scorer) => placerFor(reference, { scorer }));
  for (const { bases } of Array.from({ length: 10 }, () => sequenceOf(member())))
    expect(scaled(bases).columns).toEqual(plain(bases).columns);
});

test('a deep reference does without the networks', () => {
  const asked = [30, 200].map((rows) => {
    const { reference, member } = makeFamily(14, { rows });
    let calls = 0;
    placerFor(reference, { scorer: { ...UNCORRECTED, correct: () => void calls++ } })(
      sequenceOf(member()).bases,
    );
    return calls;
  });
  expect(asked).toEqual([1, 0]);
});
