import { expect, test } from 'vitest';
import { parseRow, rowText } from '../../../core/model/row.ts';
import { withDottedEnds, withReportFields } from '../../../core/report/decorate.ts';
import { MOTHUR_REPORT_HEADER, mothurReporter } from '../../../core/report/mothur-report.ts';
import { place } from '../../support/placing.ts';

test("the report describes the query's overlap with its template", async () => {
  const template = '--GCUAGCAUCGGAUUCAGC--UGCAUGACUGCCAUAGGUACUGAUCGUACUUGACCGAGGG';
  const query = '   UUGCUAGCAUCGGAUUCAGCAAUGCAUGACUCCCAUAGGU-CUGAUCGUACUUGACCGA---'.trim();
  const options = { method: 'nast', pairwise: 'gotoh' };
  const { text, outcome, reference } = await place([template], query, options);
  expect(text).toBe(query);
  const cells = mothurReporter(reference, options)(outcome);
  expect(Object.fromEntries(MOTHUR_REPORT_HEADER.map((key, at) => [key, cells[at]]))).toEqual({
    QueryName: 'query',
    QueryLength: 58,
    TemplateName: 'r1',
    TemplateLength: 58,
    SearchMethod: 'kmer',
    SearchScore: expect.stringMatching(/^6\d\.\d\d$/),
    AlignmentMethod: 'gotoh',
    QueryStart: 3,
    QueryEnd: 58,
    TemplateStart: 1,
    TemplateEnd: 55,
    PairwiseAlignmentLength: 57,
    GapsInQuery: 1,
    GapsInTemplate: 2,
    LongestInsert: 2,
    'SimBtwnQuery&Template': ((100 * 53) / 57).toFixed(2),
  });
});

test.each([
  ['--AC-G--', '..AC-G..'],
  ['~~A.-G-~', '..A.-G..'],
  ['ACGU', 'ACGU'],
  ['----', '....'],
])('dots replace the end gaps of %s', (text, dotted) => {
  expect(rowText(withDottedEnds(parseRow('row', text), text.length), text.length)).toBe(dotted);
});

test('header fields leave out the name and empty cells, and cannot close a bracket', () => {
  const row = withReportFields(parseRow('q', 'A', 'soil'), ['name', 'a', 'b', 'c'], ['q', 0, NaN, 'x]y']);
  expect(row.description).toBe('soil [a=0] [c=x_y]');
});
