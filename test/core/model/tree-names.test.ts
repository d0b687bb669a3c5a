import { expect, test } from 'vitest';
import { formatNewick, parseNewick } from '../../../core/formats/newick.ts';
import { matchLeaves, treeOfRows } from '../../../core/model/tree-names.ts';

test('finds the row of each leaf, even where a tree program rewrote its name', () => {
  const rows = matchLeaves(parseNewick("((b,chr1_5-9)a,'E coli');"), ['E_coli', 'chr1:5-9', 'b']);
  expect(Array.from(rows)).toEqual([-1, -1, 2, 1, 0]);
});

test('lists every kind of difference', () => {
  expect(() => matchLeaves(parseNewick('(a,a,b,x,y);'), ['a', 'b', 'b', 'c'])).toThrow(
    "2 only in the tree ('x', 'y'), and 1 only in the alignment ('c'), and 1 repeated in the tree ('a'), and 1 repeated in the alignment ('b')",
  );
});

test('pruning joins the edges around a node that is left with one child', () => {
  const tree = parseNewick('(((a:1,b:2)x:3,(c:4,d:5)y:6)z:7,e:8);');
  expect(formatNewick(treeOfRows(tree, ['a', 'c', 'd']))).toBe('(a:4,(c:4,d:5)y:6)z;');
  expect(formatNewick(treeOfRows(tree, ['b', 'e']))).toBe('(b:12,e:8);');
});
