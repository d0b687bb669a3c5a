import { expect, test } from 'vitest';
import { parseNewick } from '../../../../core/formats/newick.ts';
import { CGAP } from '../../../../core/kernels/edge-costs.ts';
import { GAP_RULES, OPEN, TIP, TIP_GAP, edgeStates } from '../../../../core/methods/parsimony/ancestors.ts';
import { LETTER_OF_MASK } from '../../../../core/model/bases.ts';
import { prepareReference } from '../../../../core/reference/reference.ts';
import { referenceTree } from '../../../../core/reference/tree.ts';
import { alignmentOf } from '../../../support/structures.ts';

const STATES = { 'tip base': TIP | 1, 'tip gap': TIP_GAP, none: 0, open: OPEN, cgap: CGAP };

test.each([
  ['tip gap', 'tip gap', 'cgap', 'cgap'],
  ['tip gap', 'tip base', 'open', 'open'],
  ['tip base', 'tip base', 'none', 'none'],
  ['tip gap', 'cgap', 'cgap', 'cgap'],
  ['tip gap', 'open', 'cgap', 'cgap'],
  ['tip base', 'open', 'open', 'none'],
  ['cgap', 'cgap', 'cgap', 'cgap'],
  ['cgap', 'none', 'open', 'open'],
  ['cgap', 'open', 'open', 'cgap'],
  ['open', 'open', 'none', 'open'],
] as const)('%s and %s give %s by the paper, and %s by Fitch', (one, other, paper, fitch) => {
  for (const [a, b] of [
    [one, other],
    [other, one],
  ].map((names) => names.map((name) => STATES[name])))
    expect([GAP_RULES.paper(a, b), GAP_RULES.fitch(a, b)]).toEqual([STATES[paper], STATES[fitch]]);
});

test("an edge's states join both of its sides, wherever the tree is rooted", () => {
  const alignment = alignmentOf(['AAGC', 'AC-C', 'GC-C', 'GU-U']);
  for (const newick of ['((r1,r2)x,(r3,r4));', '(r1,r2,(r3,r4)x);', '(r4,(r3,(r1,r2)x));']) {
    const reference = prepareReference(alignment, { tree: parseNewick(newick) });
    const tree = referenceTree(reference);
    const states = edgeStates(tree, reference.rows, reference.sites, 'fitch');
    const text = (label: string) =>
      Array.from(states[tree.tree.labels.indexOf(label)], (state) =>
        state & CGAP ? '-' : state & OPEN ? '?' : LETTER_OF_MASK[state & 15],
      ).join('');
    expect(['x', 'r1', 'r4'].map(text)).toEqual(['RC-C', 'AM?C', 'GY-Y']);
  }
});
