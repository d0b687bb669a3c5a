import { type Command, InvalidArgumentError } from 'commander';
import { type Alignment, consensusStructure } from '../../core/model/alignment.ts';
import { noPairs, pairList } from '../../core/model/structure.ts';
import { counted, listed } from '../../core/model/wording.ts';
import { covariationTable } from '../../core/report/covariation-table.ts';
import {
  SIGNIFICANT,
  describeSupport,
  helixSupport,
  notesOnTest,
  significantPairs,
} from '../../core/structure/covariation/evidence.ts';
import { type CovariationTest, testingCovariation } from '../../core/structure/covariation/significance.ts';
import { consensusHelices } from '../../core/structure/names.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite } from '../../engine/files/output.ts';
import { readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { withProgressBar } from '../follow.ts';
import { writeTable } from '../tables.ts';
import { say, warn } from '../terminal.ts';

/** Pairs or helices that a line of the summary names. */
const MOST_LISTED = 6;
/** Past this, the table would be a list of chance. */
const HIGHEST_E_VALUE = 1000;

interface Flags {
  readonly output: string;
  readonly eValue: number;
}

export function define(command: Command): void {
  command
    .argument('<alignment>', "a file, a bundled reference's name, or - for standard input")
    .option('-o, --output <file>', 'the table of pairs: tab-separated, or CSV if named .csv', STANDARD_STREAM)
    .option(
      '--e-value <limit>',
      'list the pairs outside the consensus with an E-value under this',
      parseLimit,
      SIGNIFICANT,
    )
    .action(run);
}

function parseLimit(text: string): number {
  if (Number(text) > 0 && Number(text) <= HIGHEST_E_VALUE) return Number(text);
  throw new InvalidArgumentError(`Give a number over 0 and up to ${HIGHEST_E_VALUE}, such as 0.05.`);
}

async function run(input: string, { output, eValue }: Flags): Promise<void> {
  await refuseOverwrite([referencePath(input)], [output]);
  const alignment = await readReferenceAlignment({ reference: input }, { warn });
  const test = await withProgressBar('testing covariation', testingCovariation(alignment), input);
  await writeTable(output, covariationTable(alignment, test, significantPairs(test, eValue)));
  const size = `${counted(test.scores.length, 'pair')} of columns in ${counted(test.rows, 'different row')}`;
  say(`Tested ${size}, against ${counted(test.nulls, 'null alignment')}.`);
  for (const line of [...summaryOf(alignment, test), ...notesOnTest(test)]) say(`  ${line}`);
}

function summaryOf(alignment: Alignment, test: CovariationTest): string[] {
  const consensus = consensusStructure(alignment) ?? noPairs(0);
  const stated = pairList(consensus);
  const whole = { five: stated.map(([five]) => five), three: stated.map(([, three]) => three) };
  const missing = significantPairs(test)
    .filter(({ five, three }) => consensus[five] !== three)
    .map(({ five, three }) => `${five + 1}·${three + 1}`);
  const doubted = (consensusHelices(alignment)?.list ?? [])
    .filter((helix) => helixSupport(test, helix).verdict === 'unsupported')
    .map(({ label }) => label);
  const where = stated.length > 0 ? 'outside it' : 'with no consensus';
  return [
    ...(stated.length > 0
      ? [`in the consensus, ${describeSupport(helixSupport(test, whole)).slice(0, -1)}`]
      : []),
    `${where}, ${counted(missing.length, 'pair covaries', 'pairs covary')} significantly${missing.length > 0 ? ': ' : ''}${listed(missing, MOST_LISTED)}`,
    ...(doubted.length > 0 ? [`helices that vary but do not covary: ${listed(doubted, MOST_LISTED)}`] : []),
  ];
}
