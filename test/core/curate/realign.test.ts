import { expect, test } from 'vitest';
import { createAligner } from '../../../core/align/aligner.ts';
import { HAND_PLACED, LOCKED, lockColumns, markSpan } from '../../../core/curate/marks.ts';
import { fixedColumns, takeRealignment } from '../../../core/curate/realign.ts';
import { METHODS } from '../../../core/methods/methods.ts';
import { rowText } from '../../../core/model/row.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { QUERY, hairpins, slid } from '../../support/curation.ts';
import { alignmentOf } from '../../support/structures.ts';

const start = await hairpins();
const everywhere = { from: 0, to: start.width };

test.each(METHODS.map(({ name }) => name))(
  '%s mends what is free, and keeps what was placed by hand',
  async (method) => {
    const twice = slid(slid(start, QUERY, 4, 10, 1), QUERY, 26, 31, -1).rows[QUERY];
    const row = markSpan(twice, HAND_PLACED, { from: 4, to: 10 }, false);
    const aligner = await createAligner(prepareReference({ ...start, rows: start.rows.slice(0, QUERY) }), {
      method,
    });
    const fixed = fixedColumns(start, row, everywhere)!;
    const realigned = takeRealignment(start, row, fixed, aligner.realign(row, fixed));
    expect(realigned.columns).toEqual(slid(start, QUERY, 26, 31, -1).rows[QUERY].columns);
  },
);

test('only unlocked bases of the selection are free', () => {
  const alignment = lockColumns(alignmentOf(['ACG-UAC']), { from: 4, to: 5 }, true);
  const row = markSpan(alignment.rows[0], LOCKED, { from: 1, to: 2 }, true);
  expect(fixedColumns(alignment, row, { from: 1, to: 6 })).toEqual(Int32Array.of(0, 1, -1, 4, -1, 6));
  expect(fixedColumns(alignment, row, { from: 1, to: 2 })).toBeUndefined();
});

test('no base is put into a locked column', () => {
  const alignment = lockColumns(alignmentOf(['AC-GU-']), { from: 2, to: 3 }, true);
  const [row] = alignment.rows;
  const fixed = fixedColumns(alignment, row, everywhere)!;
  expect(rowText(takeRealignment(alignment, row, fixed, { columns: Int32Array.of(0, 2, 3, 5) }), 6)).toBe(
    'AC-G-U',
  );
});
