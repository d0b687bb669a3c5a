import { expect, test } from 'vitest';
import { parseRow, rowText } from '../../../core/model/row.ts';
import { GroupConsensus } from '../../../renderer/view/consensus.ts';
import { alignmentOf } from '../../support/structures.ts';

const alignment = alignmentOf(['ACGU-', 'AC-U-', 'AG-UA', 'CCCCC']);
const line = { kind: 'group', key: 'g', label: 'g', depth: 0, rows: [0, 1, 2], collapsed: true } as const;
const edited = (row: number, text: string) => ({
  ...alignment,
  rows: alignment.rows.with(row, parseRow('edited', text)),
});

test('capitals are conserved, a mostly gapped column is a gap, and short rows do not vote past their ends', () => {
  expect(rowText(new GroupConsensus().of(alignment, line), 5)).toBe('Ac-UA');
});

test("it is worked out again only when one of the group's rows changes", () => {
  const groups = new GroupConsensus();
  const first = groups.of(alignment, line);
  expect(groups.of(edited(3, 'GGGGG'), line)).toBe(first);
  expect(rowText(groups.of(edited(2, 'AC-UA'), line), 5)).toBe('AC-UA');
});
