import { expect, test } from 'vitest';
import { csvLine, tableLineFor, tsvLine } from '../../../core/formats/table.ts';

test.each(['=1+1', '+1+1', '-1+1', '@SUM(A1)', ' =1', '\t=1', '"=1"'])(
  '%j is text to a spreadsheet',
  (text) => {
    expect(tsvLine([text])).toMatch(/^'/);
    expect(csvLine([text])).toMatch(/^"?'/);
  },
);

test('numbers and a lone sign are left as they are', () => {
  expect(tsvLine([-1.5, '-', NaN, undefined, 'a'])).toBe('-1.5\t-\t\t\ta\n');
});

test('a cell cannot break its row', () => {
  expect(tsvLine(['a\tb\nc', 'd'])).toBe('a b c\td\n');
  expect(tableLineFor('report.CSV.gz')(['a,"b"', 'c;=d', 'e\r\nf'])).toBe('"a,""b""","c;=d",e  f\n');
});
