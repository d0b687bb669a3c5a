import { expect, test } from 'vitest';
import type { Alignment } from '../../../core/model/alignment.ts';
import { parseRow } from '../../../core/model/row.ts';
import { formatDotBracket, parseWuss } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { structureOf } from '../../../core/structure/structures.ts';
import { alignmentOf } from '../../support/structures.ts';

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

test('keeps a non-canonical end pair only where the reference has it', () => {
  expect(fit(thrice('AGGCAAAAGCCG', '<<<<....>>>>'), 'AGGCAAAAGCCG')).toEqual(['((((....))))']);
  expect(fit(thrice('CGGCAAAAGCCG', '<<<<....>>>>'), 'AGGCAAAAGCCG')).toEqual(['.(((....))).']);
});

test('extends a helix into inserted bases, but not into a loop that the other rows leave open', () => {
  const evidence = thrice('GGC-AAAAAA-GCC', '<<<........>>>');
  expect(fit(evidence, 'GGCCAAAAAAGGCC')).toEqual(['((((......))))']);
  expect(fit(evidence, 'GGC-UAAAAA-GCC')).toEqual(['(((......)))']);
});

test('folds an inserted hairpin, and marks it as predicted', () => {
  const evidence = thrice('GGCAAAAGCCA------------A', '<<<....>>>..............');
  expect(fit(evidence, 'GGCAAAAGCCAGCGCGAAAGCGCA')).toEqual([
    '(((....))).((((....)))).',
    '           ^^^^    ^^^^',
  ]);
  expect(fit(evidence, 'GGCAAAAGCCAAACAAACAAACAA')).toEqual(['(((....)))..............']);
});

test("the nearest relatives' own pairs outvote the consensus, and a row's own win outright", () => {
  const plain = alignmentOf(['GGCGAAAAAAGCC', 'GGCGAAAAAAGCC', 'CUACCCCCCCUAG'], '<<<.......>>>');
  const own = parseWuss('((((.....))))');
  const evidence = {
    ...plain,
    rows: plain.rows.map((row, index) => withOwnPairs(row, index < 2 ? own : parseWuss('(((.......)))'))),
  };
  expect(fit(evidence, 'GGCGAAAAAAGCC')).toEqual(['((((.....))))']);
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
