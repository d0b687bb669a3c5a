import { expect, test } from 'vitest';
import { checkDescriptor, rangeAt } from '../../../renderer/descriptor/check.ts';
import { fastaOfHits, spotOfHit } from '../../../renderer/descriptor/hit-places.ts';
import { searchText } from '../../support/descriptors.ts';
import { alignmentOf } from '../../support/structures.ts';

const [hit] = searchText('descr ss(seq="^uuc$")', 'CGAAC').hits;

test("an error's place selects the offending word", () => {
  const text = 'descr\n  ss( lenn=4 )';
  const check = checkDescriptor(text);
  expect('error' in check && text.slice(...rangeAt(text, check.error.place))).toBe('lenn');
});

test('a hit is shown where its row and bases are now', () => {
  const alignment = alignmentOf(['AAAAAAA', 'C-GA-AC']);
  const moved = { ...hit, name: alignment.rows[1].name, index: 0 };
  expect(spotOfHit(alignment, moved)?.selection).toEqual({ rows: [1], from: 2, to: 6 });
  expect(spotOfHit(alignment, { ...moved, name: 'deleted' })).toBeUndefined();
});

test('a hit on the reverse strand is named with its positions counting down', () => {
  expect(fastaOfHits([hit])).toBe('>target/4-2\nUUC\n');
});
