import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { DEEPEST_NESTING, formatNewick, parseNewick } from '../../../core/formats/newick.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { leavesOf } from '../../../core/model/tree.ts';
import { dataPath, hasData } from '../../support/shared-data.ts';

const SAMPLE = `[made [by] hand]\n(('it''s (A)':0.1,"B 2" :2e-3[&&NHX:S=x])95/100:.5,\r\n C_1 , E. co\nli:-1)root;\n`;

test('reads quotes, nested comments, support values and lengths', () => {
  expect(parseNewick(SAMPLE)).toEqual({
    parents: Int32Array.of(-1, 0, 1, 1, 0, 0),
    lengths: Float64Array.of(NaN, 0.5, 0.1, 0.002, NaN, -1),
    labels: ['root', '95/100', "it's (A)", 'B 2', 'C_1', 'E. coli'],
  });
});

test('says that further trees are passed over', () => {
  const warn = vi.fn();
  expect(parseNewick('(a,b);\n(c,d);', warn).labels).toEqual(['', 'a', 'b']);
  expect(warn).toHaveBeenCalledOnce();
});

test.each([
  [' \n', 'line 2, column 1: the tree is empty'],
  ['>a\nACGU', 'line 1, column 1: this is not a Newick tree'],
  ['#NEXUS\nbegin trees;', 'export this NEXUS file'],
  ['(a,\n(b,c)', 'line 2, column 6: the tree ends before its brackets close'],
  ['(a,b));', "line 1, column 6: found ')' in place of ';'"],
  ['(a,b),c;', "line 1, column 6: found ',' in place of ';'"],
  ['(a,b);c);', "line 1, column 7: found 'c' in place of the end"],
  ['(a\n(b,c));', "line 2, column 1: found '(' in place of ',' or ')'"],
  ['(a:x,b);', 'line 1, column 4: a branch length must follow'],
  ["(a,\n 'b);", 'line 2, column 2: this quote is never closed'],
  ['(a[,b);', 'line 1, column 3: this comment is never closed'],
])('refuses %j with its place', (text, message) => {
  expect(() => parseNewick(text)).toThrow(message);
});

test('reads and writes a ladder as deep as the limit, and refuses a deeper one', () => {
  const ladder = (depth: number) => `${'('.repeat(depth)}a${',b)'.repeat(depth)};`;
  expect(formatNewick(parseNewick(ladder(DEEPEST_NESTING)))).toBe(ladder(DEEPEST_NESTING));
  expect(() => parseNewick(ladder(DEEPEST_NESTING + 1))).toThrow('levels deep');
});

test('a mutated tree is refused, or read as one that survives writing', () => {
  const edit = fc.tuple(fc.nat(SAMPLE.length), fc.nat(4), fc.constantFrom('', ...'()[]\'":;, \n1e{'));
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const text = edits.reduce(
        (old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut),
        SAMPLE,
      );
      let tree;
      try {
        tree = parseNewick(text);
      } catch (error) {
        return void expect(error).toBeInstanceOf(InputError);
      }
      expect(parseNewick(formatNewick(tree))).toEqual(tree);
    }),
    { numRuns: 1000 },
  );
});

test.skipIf(!hasData).each([
  ['arb_double_quoted', 7],
  ['arb_single_quoted', 7],
  ['arb_nested_comment_support_groups', 16],
  ['internal_labels', 28],
])('reads %s', (name, leaves) => {
  const tree = parseNewick(readFileSync(dataPath('formats/newick', `${name}.nwk`), 'utf8'));
  expect(leavesOf(tree)).toHaveLength(leaves);
});
