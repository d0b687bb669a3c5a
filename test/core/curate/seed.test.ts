import { describe, expect, test } from 'vitest';
import type { Aligned } from '../../../core/align/outcome.ts';
import { mostHaveCoordinates, nameOfPart } from '../../../core/curate/coordinates.ts';
import { cutAlignment } from '../../../core/curate/cut/region.ts';
import { trimColumns } from '../../../core/curate/cut/trim.ts';
import { addQueries, withSeedName } from '../../../core/curate/document/add-queries.ts';
import {
  headerText,
  parseHeader,
  structureText,
  withHeader,
  withStructureText,
} from '../../../core/curate/document/header.ts';
import { plainAlignment } from '../../../core/curate/document/plain.ts';
import { automaticPlacement } from '../../../core/curate/automatic.ts';
import { applyPatch, editBetween } from '../../../core/curate/edit.ts';
import { type FilterRules, findingRemovals, withoutRemovals } from '../../../core/curate/filter.ts';
import { lockColumns } from '../../../core/curate/marks.ts';
import { consensusChanges, withChanges, withSignificantPairs } from '../../../core/curate/proposal.ts';
import { summarising } from '../../../core/curate/summary.ts';
import { findVeto } from '../../../core/curate/veto.ts';
import { readAlignment } from '../../../core/formats/read.ts';
import { textSource } from '../../../core/formats/text.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { isReferenceRow } from '../../../core/model/document-tags.ts';
import { parseRow, tagValue } from '../../../core/model/row.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { slid, stockholmOf } from '../../support/curation.ts';
import { alignmentOf, sequenceOf } from '../../support/families.ts';

const read = (body: string) => readAlignment(textSource(`# STOCKHOLM 1.0\n${body}\n//\n`));
const names = ({ rows }: Alignment) => rows.map(({ name }) => name);
const seed = await read(`#=GF ID toy
#=GF NH (plus/101-112,minus/512-503,plain);
#=GF SQ 3
plus/101-112  AAGGC-AAGCCUU
minus/512-503 -AGGCAAAGCC--
plain         AAGACAA-GUCUU
#=GC SS_cons  ::<<<___>>>::`);

function finish<Result>(steps: Generator<number, Result>) {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

test('part of a row is named by its place in the source, where the name gives that', () => {
  expect(seed.rows.map((row) => nameOfPart(row, 2, 5))).toEqual([
    'plus/103-105',
    'minus/510-508',
    'plain/3-5',
  ]);
});

test('queries among the rows of a reference are no seed', () => {
  const { alignment } = addQueries(seed, [seed.rows[2]], []);
  expect([seed, alignment].map(({ rows }) => mostHaveCoordinates(rows))).toEqual([true, false]);
});

describe('cutting', () => {
  test('renumbers both strands and the tree, or says that it has not', () => {
    const { alignment, notes } = cutAlignment(seed, { columns: [3, 10], renumber: true });
    expect(names(alignment)).toEqual(['plus/103-109', 'minus/511-504', 'plain']);
    expect(tagValue(alignment.tags, 'NH')).toBe('(plus/103-109,minus/511-504,plain);');
    expect(notes).toEqual([]);
    const plain = cutAlignment(seed, { columns: [3, 10] });
    expect(names(plain.alignment)).toEqual(names(seed));
    expect(plain.notes).toEqual([expect.stringMatching(/^2 rows .*--renumber/)]);
  });

  test('counts clipped bases, and leaves coordinates that were already false', async () => {
    const given = await read('#=GS a/11-20 CLIPPED 1:GG 9:CC\na/11-20 ACGUAC\nb/1-99 ACGUAC');
    const { alignment, notes } = cutAlignment(given, { columns: [2, 5], renumber: true });
    expect(names(alignment)).toEqual(['a/14-17', 'b/1-99']);
    expect(notes).toEqual([expect.stringMatching(/did not match.*b\/1-99/)]);
  });

  test('warns of a hole between the ends, and counts the rows that are left', () => {
    const holed = trimColumns(seed, { from: 4, to: 6 }, 'delete');
    expect(holed).toMatchObject({ bases: 5, pairs: 1, renamed: [] });
    expect(holed.notes).toEqual([expect.stringMatching(/^2 rows lost bases between the ends/)]);
    expect(tagValue(trimColumns(seed, { from: 11, to: 13 }, 'keep').alignment.tags, 'SQ')).toBe('2');
  });

  test('is one edit that can be undone, and remembers where moved bases were', () => {
    const edited = slid(seed, 0, 5, 6, -1);
    const { alignment, move } = trimColumns(edited, { from: 2, to: 11 }, 'keep');
    const { forward, backward } = editBetween(edited, alignment, move);
    expect(forward.order).toBeUndefined();
    expect(stockholmOf(applyPatch(edited, forward))).toBe(stockholmOf(alignment));
    expect(stockholmOf(applyPatch(alignment, backward))).toBe(stockholmOf(edited));
    expect([...automaticPlacement(alignment.rows[0]).columns]).toEqual([0, 1, 2, 4, 5, 6, 7, 8]);
  });

  test('may go up to a locked column, and not through it', () => {
    const locked = lockColumns(seed, { from: 2, to: 3 }, true);
    const vetoOf = (from: number) => {
      const { alignment, move } = trimColumns(locked, { from, to: 13 }, 'keep');
      return findVeto(locked, alignment, editBetween(locked, alignment, move).forward, true)?.message;
    };
    expect([vetoOf(2), vetoOf(3)]).toEqual([undefined, 'plus/101-112 is locked at column 3.']);
  });
});

describe('filtering', () => {
  const rows = ['GGCAAAGC--', 'GGCAAAGCCU', 'GGCAAUGCCU', 'AAAUUUAAAU', '------UGGA', 'CCGNNNCGGU'];
  const family = alignmentOf(rows, '<<<...>>>.');
  const removed = (rules: FilterRules) =>
    finish(findingRemovals(family, rules)).map(({ row, reason }) => `${row} ${reason}`);

  test('keeps the longer of two like rows, and one that is exactly at the limit', () => {
    expect(removed({ maxIdentity: 0.9 })).toEqual(['0 redundant']);
    expect(removed({ maxIdentity: 0.89 })).toEqual(['0 redundant', '2 redundant']);
    expect(removed({ maxIdentity: 0.9, keep: [0] })).toEqual(['1 redundant']);
  });

  test('counts identity over every column where both rows have a base, however few', async () => {
    const judged = async (body: string, rules: FilterRules) =>
      finish(findingRemovals(await read(body), rules)).map(({ detail }) => detail);
    const maxIdentity = 0.85;
    expect(await judged('a ACGUACGUAC\nb ACGUACGUNN', { maxIdentity })).toEqual([]);
    expect(await judged('a ACNNNNNNNN\nb AGNNNNNNNN', { maxIdentity })).toEqual(['90.0 % identical to a']);
    expect(await judged('a ACGUA-----\nb -----ACGUA', { maxIdentity })).toEqual([]);
    const touching = 'a ACGUAC----\nb -----CGGUA';
    expect(await judged(touching, { maxIdentity })).toEqual(['100.0 % identical to a, over only 1 column']);
    expect(await judged(touching, { maxIdentity, minOverlap: 0.25 })).toEqual([]);
  });

  test('applies each limit, and removes no row for its likeness to one that goes', async () => {
    expect(removed({ minLength: 8, maxAmbiguous: 0.2, maxBroken: 0.5 })).toEqual([
      '3 pairing',
      '4 short',
      '5 ambiguous',
    ]);
    expect(removed({ minCoverage: 0.9 })).toEqual(['0 fragment', '4 fragment']);
    const twins = await read('a ACGUACGUNNNN\nb ACGUACG-----');
    expect(finish(findingRemovals(twins, { maxIdentity: 0.9, maxAmbiguous: 0.1 }))).toMatchObject([
      { row: 0 },
    ]);
  });

  test('refuses to leave nothing, or to judge pairs without a structure', () => {
    expect(() => withoutRemovals(family, finish(findingRemovals(family, { minLength: 99 })))).toThrow(
      'no row meets',
    );
    expect(() => finish(findingRemovals(alignmentOf(rows), { maxBroken: 0.1 }))).toThrow('no consensus');
  });
});

describe('adding to a seed', () => {
  test('leaves its rows free, and keeps SQ right', () => {
    const { alignment } = addQueries(seed, [parseRow('new', 'AAGGC-AAGCCUU')], [], 'document');
    expect(alignment.rows.some(isReferenceRow)).toBe(false);
    expect(tagValue(alignment.tags, 'SQ')).toBe('4');
  });

  test.each([
    ['x', 'x', 'forward', 'x/1-10'],
    ['x', 'x', 'reverse-complement', 'x/10-1'],
    ['x/21-30', 'x/21-30', 'reverse-complement', 'x/30-21'],
    ['x/30-21', 'x/30-21', 'reverse-complement', 'x/21-30'],
    ['x/30-21', 'x/30-21/3-8', 'forward', 'x/28-23'],
    ['x', 'x/8-3', 'reverse-complement', 'x/8-3'],
    ['x/1-99', 'x/1-99', 'forward', 'x/1-99'],
  ])('names %s, aligned as %s and %s, %s', (query, row, orientation, name) => {
    const outcome = {
      status: 'aligned',
      row: parseRow(row, 'A'),
      measures: { orientation, removed: 0 },
    } as Aligned;
    expect(withSeedName(outcome, sequenceOf('ACGUACGUAC', query))).toMatchObject({ row: { name } });
  });
});

test('a plain export keeps what others wrote and every base, and nothing of ours', async () => {
  const given = await read(`#=GF ID toy
#=GF STEMWISE 1
#=GF HELIX 1-1 P1
#=GF COLUMNS 4
#=GF SQ 7
#=GS a/1-6 ROLE reference
#=GS a/1-6 CLIPPED 5:CC
#=GS a/1-6 AC X1
#=GS a/1-6 WT 1.5
a/1-6 GAAC
#=GR a/1-6 SS <..>
#=GR a/1-6 PP **9*
#=GR a/1-6 HAND .H..
b/1-9 GAUC
#=GC SS_cons <..>
#=GC SS_curated x..x
#=GC RF xxxx`);
  const notes: string[] = [];
  const text = stockholmOf(plainAlignment(given, (note) => notes.push(note)));
  expect(text.replace(/ +/g, ' ').split('\n').slice(1, -2)).toEqual([
    ...['#=GF ID toy', '#=GF SQ 2', '', '#=GS a/1-6 AC X1', 'a/1-6 GAACCC', '#=GR a/1-6 SS <..>..'],
    ...['b/1-9 GAUC--', '#=GC SS_cons <..>..', '#=GC RF xxxx..'],
  ]);
  expect(notes.join('\n')).toMatch(/2 new columns\n.*weights.*\n.*b\/1-9$/);
});

describe('the header as text', () => {
  test('hides our own tags and keeps them', () => {
    const own = { ...seed, tags: [{ key: 'STEMWISE', value: '1' }, ...seed.tags.slice(2)] };
    expect(headerText(own)).toBe('#=GF SQ   3\n');
    const { tags } = withHeader(own, parseHeader('#=GF CC  two  words\r\n\n#=GF SQ 9'));
    expect(tags.map(({ key, value }) => `${key}=${value}`)).toEqual(['CC=two  words', 'SQ=3', 'STEMWISE=1']);
  });

  test.each(['words', '#=GF', '#=GF ID two words', '#=GF GA high', '#=GF HELIX 1-2 P1', '#=GF COLUMNS 3'])(
    'refuses %j, at its line',
    (line) => expect(() => parseHeader(`#=GF DE fine\n${line}`)).toThrow(/^line 2: /),
  );

  test.each([
    ['::<<<___>>.::', /^column 3: .*unbalanced/],
    ['::<<<_?_>>>::', /^column 7: '\?'/],
    ['::<<<___>>>', /^column 11: .*add 2/],
    ['[:<<<_]_>>>::', /^column 7: .*cross/],
  ])('refuses the structure %s', (line, message) =>
    expect(() => withStructureText(seed, line)).toThrow(message),
  );
});

test('a proposal is made helix by helix, and leaves the rest of the line as it was', () => {
  const frame = alignmentOf(['A'.repeat(22)], ':((__)),,<<___>>::::::');
  const changes = consensusChanges(frame, parseWuss('.((AA))....<<..>>..aa.'));
  expect(changes.map(({ kind, five, displaced }) => [kind, five, displaced])).toEqual([
    ['add', [3, 4], 0],
    ['add', [11, 12], 1],
    ['remove', [9, 10], 0],
  ]);
  expect(structureText(withChanges(frame, [changes[0]]))).toBe(':((AA)),,<<___>>:::aa:');
  expect(structureText(withChanges(frame, changes))).toBe(':((AA)),,..<<_.>>::aa:');
});

test('a proposal gains the significant pairs that can form, at the cost of pairs that are not significant', () => {
  const significant = [
    [0, 15, 0.9],
    [2, 12, 0.9],
    [1, 11, 0.9],
    [4, 9, 0.2],
    [5, 7, 1],
    [3, 11, 1],
  ].map(([five, three, canonical]) => ({ five, three, canonical }));
  expect(withSignificantPairs(parseWuss('..<<.......>.>..'), significant)).toEqual(
    parseWuss('<.<<.......>>..>'),
  );
});

test('the summary follows an edit', () => {
  expect(finish(summarising(seed))).toEqual({ rows: 3, columns: 13, pairs: 3, canonical: 1, broken: 0 });
  expect(finish(summarising(slid(seed, 0, 4, 5, 1)))).toMatchObject({ canonical: 1, broken: 1 });
  expect(finish(summarising(withStructureText(seed, '<:<<<___>>>:>')))).toMatchObject({
    pairs: 4,
    broken: 0,
  });
});
