import { expect, test } from 'vitest';
import { parseRow } from '../../../core/model/row.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { Motif } from '../../../core/search/motif.ts';
import { nameHelices } from '../../../core/structure/names.ts';
import {
  columnNumbered,
  columnOfName,
  columnOfPosition,
  motifSpans,
  nameMatcher,
  nextMatch,
} from '../../../renderer/find/searches.ts';

const row = parseRow('E_coli', '-G--AU-GA', 'Escherichia coli K-12');

test('a match spans the gaps inside it', () => {
  expect(motifSpans(new Motif('GA', 0, false), row)).toEqual([
    { from: 1, to: 5 },
    { from: 7, to: 9 },
  ]);
});

test('a name matches by all its words, in the description too', () => {
  expect(['k-12 ESCH', 'e_c', 'coli O157'].map((text) => nameMatcher(text)(row))).toEqual([
    true,
    true,
    false,
  ]);
});

test('the next match follows the order on screen, and goes round either end', () => {
  const spansOf = (index: number) => [[2, 6], [], [4]][index].map((from) => ({ from, to: from + 1 }));
  const next = (index: number, column: number, direction: 1 | -1, order = [2, 1, 0]) => {
    const match = nextMatch(order, spansOf, { row: index, column }, direction);
    return match && [match.row, match.from];
  };
  expect([next(2, 4, 1), next(0, 2, 1), next(0, 6, 1)]).toEqual([
    [0, 2],
    [0, 6],
    [2, 4],
  ]);
  expect([next(0, 6, -1), next(0, 2, -1), next(2, 4, -1)]).toEqual([
    [0, 2],
    [2, 4],
    [0, 6],
  ]);
  expect([next(2, 4, 1, [2]), next(1, 0, 1, [1]), next(0, 0, 1, [])]).toEqual([[2, 4], undefined, undefined]);
});

test('columns and positions count from 1', () => {
  expect([columnNumbered('1,200', 5000), columnOfPosition('2', row)]).toEqual([1199, 4]);
});

test('helices and regions are found by name, and never by their order', () => {
  const helices = nameHelices(parseWuss('<.>.<<.>>'), [{ from: 4, to: 6, name: 'h18' }]);
  const columnOf = (text: string) =>
    columnOfName(text, helices, [{ from: 3, to: 9, name: '3′ minor domain' }]);
  expect(['18', 'H18', "18'", 'h18′', '@1', "3' minor"].map(columnOf)).toEqual([4, 4, 7, 7, 0, 3]);
  for (const text of ['1', 'h1', '2'])
    expect(() => columnOf(text)).toThrow(`no helix or region is called ${text}`);
});

test('a place that does not exist gives the range that does', () => {
  expect(() => columnNumbered('0', 9)).toThrow('the alignment has no column 0; give a number from 1 to 9');
  expect(() => columnOfPosition('1.5', row)).toThrow(
    "'E_coli' has no position 1.5; give a number from 1 to 5",
  );
  expect(() => columnOfName('1', undefined, [])).toThrow('the structure has no helix');
});
