import { createAligner } from '../../../core/align/aligner.ts';
import { type Alignment, CONSENSUS_STRUCTURE, makeAlignment } from '../../../core/model/alignment.ts';
import { withClippedBases } from '../../../core/model/clipped.ts';
import { type Row, makeRow } from '../../../core/model/row.ts';
import { formatWuss } from '../../../core/model/structure.ts';
import { prepareReference } from '../../../core/reference/reference.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { type PairTerm, doubtfulPairs } from '../../../core/structure/pair-judge.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { ownPairs, withOwnPairs } from '../../../core/structure/row-pairs.ts';
import { required } from '../references/bundle.ts';
import { randomFor, shuffled } from './random.ts';
import type { Case } from './regression.ts';

/** The rows are held out in this many parts. */
const PARTS = 12;

export type PairCase = Case<PairTerm> & { readonly isCarried: boolean };

/**
 * The doubtful pairs of rows held out of an alignment whose rows all have their own structure. Each is
 * aligned to one other row's structure, to the other rows, and to those without their structures.
 */
export async function* pairCasesOf(alignment: Alignment): AsyncGenerator<PairCase> {
  const rows = shuffled(alignment.rows, randomFor('pairs'));
  for (let part = 0; part < PARTS; part++) {
    const queries = rows.filter((_, at) => at % PARTS === part);
    const others = rows.filter((row) => !queries.includes(row));
    const references = [
      templateOf(others[part]),
      { ...alignment, rows: others },
      { ...alignment, rows: others.map((row) => withOwnPairs(row, undefined)) },
    ];
    for (const reference of references) yield* casesAgainst(reference, queries);
  }
}

function templateOf(row: Row): Alignment {
  const symbols = formatWuss(required(ownPairs(row), `the structure of ${row.name}`));
  const alone = makeAlignment([makeRow(row, Int32Array.from(row.bases.keys()))], row.bases.length);
  return { ...alone, tracks: [{ key: CONSENSUS_STRUCTURE, symbols }] };
}

async function* casesAgainst(reference: Alignment, queries: readonly Row[]): AsyncGenerator<PairCase> {
  const aligner = await createAligner(prepareReference(reference), { insertions: 'widen' });
  const modeller = new RowModeller(reference, new Statistics(reference));
  for (const query of queries) {
    const truth = required(ownPairs(query), `the structure of ${query.name}`);
    const outcome = aligner.align({ name: query.name, description: '', bases: query.bases });
    if (outcome.status !== 'aligned') continue;
    for (const { five, three, isCarried, terms } of doubtfulPairs(
      modeller.propose(withClippedBases(outcome.row)),
    ))
      yield { terms, isCarried, isTrue: truth[five] === three };
  }
}
