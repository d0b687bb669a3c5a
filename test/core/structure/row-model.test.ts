import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  asCurated,
  breakConsensusPairs,
  breakRowPairs,
  makeConsensusPair,
} from '../../../core/curate/pairs.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { parseRow } from '../../../core/model/row.ts';
import { formatDotBracket, formatWuss, parseWuss } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { structureOf } from '../../../core/structure/structures.ts';
import { alignmentOf, arbitraryPairs } from '../../support/structures.ts';

const modellerOf = (evidence: Alignment) => new RowModeller(evidence, new Statistics(evidence));
const thrice = (text: string, structure: string) => alignmentOf([text, text, text], structure);

/** The row's brackets, and a ^ under each predicted base. */
function fit(evidence: Alignment, text: string) {
  const { pairs, predicted } = modellerOf(evidence).fit(parseRow('query', text));
  return [
    formatDotBracket(pairs),
    ...(predicted ? [predicted.join('').replaceAll('0', ' ').replaceAll('1', '^').trimEnd()] : []),
  ];
}

test('carries the consensus, pseudoknots included', () => {
  expect(fit(thrice('GGGACCAACCCAAGG', '<<<.AA..>>>..aa'), 'GCGACUAACGCAAAG')).toEqual(['(((.[[..)))..]]']);
});

test('keeps a non-canonical pair of the consensus, unless relatives with structures leave it open', () => {
  const plain = thrice('AGGCAAAAGCCG', '<<<<....>>>>');
  expect(fit(thrice('CGGCAAAAGCCG', '<<<<....>>>>'), 'AGGCAAAAGCCG')).toEqual(['((((....))))']);
  const rows = plain.rows.map((row) => withOwnPairs(row, parseWuss('.(((....))).')));
  expect(fit({ ...plain, rows }, 'AGGCAAAAGCCG')).toEqual(['.(((....))).']);
});

test('the one row of a structure file keeps exactly its pairs', () => {
  const property = fc.property(
    arbitraryPairs(80),
    fc.infiniteStream(fc.constantFrom(...'ACGU')),
    (pairs, letters) => {
      const alignment = alignmentOf(
        [Array.from(pairs, () => letters.next().value).join('')],
        formatWuss(pairs),
      );
      expect(modellerOf(alignment).fit(alignment.rows[0])).toMatchObject({ pairs, predicted: undefined });
    },
  );
  fc.assert(property, { numRuns: 30 });
});

test('extends a helix into inserted bases, but not into a loop that the other rows leave open', () => {
  const evidence = thrice('GGC-AAAAAA-GCC', '<<<........>>>');
  expect(fit(evidence, 'GGCCAAAAAAGGCC')).toEqual(['((((......))))', '   ^      ^']);
  expect(fit(evidence, 'GGC-UAAAAA-GCC')).toEqual(['(((......)))']);
});

test('folds an inserted hairpin, and marks it as predicted', () => {
  const evidence = thrice('GGCAAAAGCCA----------------A', '<<<....>>>..................');
  expect(fit(evidence, 'GGCAAAAGCCAGCGCGCGAAAGCGCGCA')).toEqual([
    '(((....))).((((((....)))))).',
    '           ^^^^^^    ^^^^^^',
  ]);
  expect(fit(evidence, 'GGCAAAAGCCAAACAAACAAACAAACAA')).toEqual(['(((....)))..................']);
});

test("the nearest relatives' own pairs outvote the consensus, and a row's own win outright", () => {
  const plain = alignmentOf(['GGCGAAAAAAGCC', 'GGCGAAAAAAGCC', 'CUACCCCCCCUAG'], '<<<.......>>>');
  const own = parseWuss('((((.....))))');
  const evidence = {
    ...plain,
    rows: plain.rows.map((row, index) => withOwnPairs(row, index < 2 ? own : parseWuss('(((.......)))'))),
  };
  expect(fit(evidence, 'GGCGAAAAAAGCC')).toEqual(['((((.....))))', '   ^     ^']);
  expect(fit(evidence, 'CUACCCCCCCUAG')).toEqual(['(((.......)))']);
  const lone = parseWuss('(...........)');
  expect(modellerOf(evidence).fit(withOwnPairs(plain.rows[0], lone)).pairs).toEqual(lone);
});

test('a base that repeats a column is an insertion, and leaves the pair to the first', () => {
  const row = {
    ...parseRow('query', 'GGAGAAAACCC'),
    columns: Int32Array.of(0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9),
  };
  expect(formatDotBracket(modellerOf(thrice('GGGAAAACCC', '<<<....>>>')).fit(row).pairs)).toBe('((.(....)))');
});

test('pseudoknots and non-canonical pairs can be left out', () => {
  const [row, pairs] = [parseRow('r', 'GAGACCAACGCAAGG'), parseWuss('(((.[[..)))..]]')];
  expect(formatDotBracket(structureOf(row, { pairs }, { withoutPseudoknots: true }).pairs)).toBe(
    '(((.....)))....',
  );
  expect(structureOf(row, { pairs }, { canonicalOnly: true }).pairs).toEqual(parseWuss('(.(.[[..).)..]]'));
});

const HAIRPIN = 'GGCGAAAAACGCC';
const relatives = (consensus: string, own: string) => {
  const plain = thrice(HAIRPIN, consensus);
  return { ...plain, rows: plain.rows.map((row) => withOwnPairs(row, parseWuss(own))) };
};

test("a curator's edit of the consensus holds against the relatives", () => {
  const paired = relatives('<<<<.....>>>>', '((((.....))))');
  const broken = breakConsensusPairs(paired, (column) => column === 3);
  expect(fit(broken, HAIRPIN)[0]).toBe('((((.....))))');
  expect(fit(asCurated(paired, broken), HAIRPIN)).toEqual(['(((.......)))']);

  const open = relatives('<<<.......>>>', '(((.......)))');
  const made = makeConsensusPair(open, 3, 9);
  expect(fit(made, HAIRPIN)).toEqual(['(((.......)))']);
  expect(fit(asCurated(open, made), HAIRPIN)).toEqual(['((((.....))))']);
});

test('a predicted pair can be removed from a row, and the others stay marked', () => {
  const evidence = relatives('<<.........>>', '((((.....))))');
  const [modeller, row] = [modellerOf(evidence), parseRow('query', HAIRPIN)];
  const edited = breakRowPairs(evidence, row, (column) => column === 3, modeller.fit(row));
  const model = modeller.fit(edited);
  expect([formatDotBracket(model.pairs), model.predicted?.join('')]).toEqual([
    '(((.......)))',
    '0010000000100',
  ]);
  const plain = structureOf(edited, model, { consensusOnly: true });
  expect([formatDotBracket(plain.pairs), plain.predicted]).toEqual(['((.........))', undefined]);
});

test('flanks stay unfolded, and neither they nor an intron change the pairs round them', () => {
  const [flank, intron] = ['GCGCGCGAAAGCGCGC'.repeat(3), `GGGG${'A'.repeat(50)}CCCC`];
  const runOf = (text: string, column: number) => new Array<number>(text.length).fill(column);
  const row = {
    ...parseRow('query', `${flank}GGCAAA${intron}AAAGCC${flank}`),
    columns: Int32Array.from(
      [runOf(flank, -1), 0, 1, 2, 3, 4, 5, runOf(intron, 5), 6, 7, 8, 9, 10, 11, runOf(flank, 11)].flat(),
    ),
  };
  const dots = (text: string) => '.'.repeat(text.length);
  expect(formatDotBracket(modellerOf(thrice('GGCAAAAAAGCC', '<<<......>>>')).fit(row).pairs)).toBe(
    `${dots(flank)}(((...${dots(intron)}...)))${dots(flank)}`,
  );
});
