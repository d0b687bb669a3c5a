import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createAligner } from '../../../core/align/aligner.ts';
import { lettersOf, textOf } from '../../../core/model/bases.ts';
import { withClippedBases } from '../../../core/model/clipped.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { alignmentOf } from '../../support/structures.ts';
import { randomBases } from '../../support/toy-run.ts';

const GENE = randomBases(600, 7);
const ROWS = [
  GENE,
  GENE.slice(0, 300).padEnd(600, '-'),
  GENE.slice(350).padStart(600, '-'),
  GENE.replace(/(.{40}).../g, '$1N--'),
];
const reference = prepareReference(alignmentOf(ROWS));

/** Pieces of the gene in any order, repeats included, among runs of one letter. */
const piece = fc.oneof(
  fc
    .tuple(fc.nat(580), fc.integer({ min: 20, max: 120 }))
    .map(([from, length]) => GENE.slice(from, from + length)),
  fc.tuple(fc.constantFrom(...'ACNY'), fc.nat(80)).map(([letter, length]) => letter.repeat(length)),
);
const queries = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join('') + GENE.slice(200, 215));

test.each([
  { method: 'poa' },
  { method: 'poa', insertions: 'forbid', template: 'profile', columnWeights: 'taxon' },
  { method: 'nast' },
  { method: 'nast', insertions: 'forbid', templateSearch: 'suffix' },
  { method: 'parsimony' },
  { method: 'parsimony', scoring: 'paper', exhaustive: true },
] as const)('%j keeps every base of a scrambled query, whatever came before it', async (given) => {
  const options = { ...given, keepAll: true, noCopy: true, turn: 'none' } as const;
  const [one, other] = [await createAligner(reference, options), await createAligner(reference, options)];
  fc.assert(
    fc.property(queries, queries, (text, earlier) => {
      const query = (bases: string) => ({ name: 'q', description: '', bases: lettersOf(bases) });
      const outcome = one.align(query(text));
      other.realign(query(earlier));
      expect(other.align(query(text))).toEqual(outcome);
      if (outcome.status !== 'aligned')
        return void expect(outcome.reason).toMatch(/no base could be aligned/);
      const { columns } = outcome.row;
      expect(textOf(withClippedBases(outcome.row).bases).replaceAll('U', 'T')).toBe(
        text.replaceAll('U', 'T'),
      );
      expect(columns.every((column, base) => column > (columns[base - 1] ?? -1) && column < 600)).toBe(true);
    }),
    { numRuns: 50 },
  );
});
