import { expect, test } from 'vitest';
import { checkRows } from '../../../core/evaluate/check.ts';
import { parseRow } from '../../../core/model/row.ts';
import { parseWuss } from '../../../core/model/structure.ts';
import { countPairs } from '../../../core/structure/pair-counts.ts';
import { readReferenceAlignment } from '../../../engine/references.ts';
import { alignmentOf } from '../../support/structures.ts';

test("pairs fall into ARB's classes, and a partial row is not blamed for its missing end", () => {
  const counts = countPairs(parseRow('row', '-GAGGUACANAAAC-UCUAUUCC'), parseWuss('<<<<<<<<<<...>>>>>>>>>>'));
  expect(counts).toMatchObject({ canonical: 2, weak: 3, broken: 3, gapped: 1, ambiguous: 1 });
});

test('finds repeated names, empty rows and one sequence aligned in two ways', () => {
  const alignment = alignmentOf(['ACG-U', 'ACGG-', '-----', 'ac-gt']);
  const rows = alignment.rows.with(1, { ...alignment.rows[1], name: 'r1' });
  expect(Array.from(checkRows({ ...alignment, rows }), ({ faults }) => faults)).toMatchObject([
    [],
    [{ kind: 'duplicate-name', detail: 'row 1 has the same name' }],
    [{ kind: 'empty' }],
    [{ kind: 'relatives', column: 3 }],
  ]);
});

test('the bundled 16S has no fault until a stretch of one row slips', async () => {
  const alignment = await readReferenceAlignment({ reference: '16s' });
  const faultsOf = (rows: typeof alignment.rows) =>
    Array.from(checkRows({ ...alignment, rows })).flatMap(({ name, faults }) =>
      faults.map((fault) => ({ name, ...fault })),
    );
  expect(faultsOf(alignment.rows)).toEqual([]);

  const at = alignment.rows.findIndex(({ name }) => name === 'Escherichia_coli');
  const row = alignment.rows[at];
  // Losing one base moves the next 400 each into the column of the one before.
  const slipped = {
    ...row,
    bases: row.bases.filter((_, base) => base !== 500),
    columns: row.columns.filter((_, base) => base !== 900),
  };
  const faults = faultsOf(alignment.rows.with(at, slipped));
  expect(faults).toMatchObject(['pairing', 'relatives'].map((kind) => ({ name: row.name, kind })));
  for (const { column } of faults)
    expect(column).toSatisfy((found: number) => found >= row.columns[490] && found < row.columns[900]);
});
