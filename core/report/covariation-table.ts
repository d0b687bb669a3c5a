import type { Cell } from '../formats/table.ts';
import { type Alignment, consensusStructure } from '../model/alignment.ts';
import { noPairs, pairList } from '../model/structure.ts';
import { rounded } from '../model/wording.ts';
import { countPairTypes, covariationOf } from '../reference/pair-types.ts';
import { type PairEvidence, pairEvidence } from '../structure/covariation/evidence.ts';
import type { CovariationTest } from '../structure/covariation/significance.ts';
import { consensusHelices, helixAt } from '../structure/names.ts';

const HEADER = [
  ...[
    'five',
    'three',
    'e_value',
    'verdict',
    'in_consensus',
    'helix',
    'score',
    'p_value',
    'consensus_e_value',
  ],
  ...['substitutions_five', 'substitutions_three', 'power', 'rows', 'share_canonical'],
];

/** A header, and a line for each pair of columns that is in the consensus or among `others`, in the order of the columns. */
export function covariationTable(
  alignment: Alignment,
  test: CovariationTest,
  others: readonly PairEvidence[],
): Cell[][] {
  const consensus = consensusStructure(alignment) ?? noPairs(0);
  const helices = consensusHelices(alignment);
  const stated = pairList(consensus).map(([five, three]) => pairEvidence(test, five, three));
  const lines = [...stated, ...others.filter(({ five, three }) => consensus[five] !== three)]
    .sort((a, b) => a.five - b.five || a.three - b.three)
    .map(({ five, three, eValue, verdict, score, pValue, substitutions, power }): Cell[] => {
      const isStated = consensus[five] === three;
      const { total, canonical } = covariationOf(countPairTypes(alignment.rows, five, three));
      return [
        ...[five + 1, three + 1, precise(eValue), verdict, isStated ? 'yes' : 'no'],
        isStated ? (helixAt(helices, five)?.name ?? helixAt(helices, five)?.number) : undefined,
        ...[rounded(score, 2), precise(pValue), isStated ? precise(pValue * stated.length) : undefined],
        ...[substitutions?.[0], substitutions?.[1], rounded(power, 2), total, rounded(canonical, 4)],
      ];
    });
  return [HEADER, ...lines];
}

/** Enough digits that rounding hardly ever carries a value across a threshold. */
function precise(chance: number): number {
  return Number(chance.toPrecision(4));
}
