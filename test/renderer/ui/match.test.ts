import { expect, test } from 'vitest';
import { matchItems } from '../../../renderer/ui/match.ts';

const items = [
  { title: 'Save as…', detail: 'File' },
  { title: 'Save the figure', detail: 'Structure', disabled: true },
  { title: 'Unsaved rows', detail: 'Rows' },
  { title: 'Save', detail: 'File' },
];

test('the exact title comes first, and what cannot be used last', () => {
  expect(matchItems(items, 'save')).toEqual([3, 0, 2, 1]);
});

test('words match in any order, in the title or beside it', () => {
  expect(matchItems(items, 'file AS')).toEqual([0]);
  expect(matchItems(items, 'load')).toEqual([]);
});
