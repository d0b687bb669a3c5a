import type { Command } from 'commander';
import { type RowCheck, checkRows, checkTable } from '../../core/evaluate/check.ts';
import { withStructureOf } from '../../core/evaluate/same-columns.ts';
import { locating } from '../../core/model/input-error.ts';
import { counted } from '../../core/model/wording.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite } from '../../engine/files/output.ts';
import { editionOfWidth, readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { startProgress } from '../progress.ts';
import { writeTable } from '../tables.ts';
import { say, warn } from '../terminal.ts';

/** Faults spelt out in the summary; the table has them all. */
const FAULTS_LISTED = 20;

interface Flags {
  readonly output: string;
  readonly reference?: string;
  readonly strict?: boolean;
}

export function define(command: Command): void {
  command
    .argument('<alignment>', "a file, a bundled reference's name, or - for standard input")
    .option(
      '-o, --output <file>',
      'a table with a line for each row: tab-separated, or CSV if named .csv',
      STANDARD_STREAM,
    )
    .option(
      '-r, --reference <file>',
      'take the consensus structure from the reference that it was aligned to',
    )
    .option('--strict', 'exit with 1 if any row has a fault')
    .action(async (input: string, { output, reference, strict }: Flags) => {
      await refuseOverwrite([referencePath(input), reference], [output]);
      const given = await readReferenceAlignment({ reference: input }, { warn });
      const source =
        reference === undefined
          ? undefined
          : await readReferenceAlignment({ reference: editionOfWidth(reference, given.width) }, { warn });
      const checks: RowCheck[] = [];
      const bar = await startProgress();
      try {
        locating({ file: input }, () => {
          for (const check of checkRows(source ? withStructureOf(given, source) : given))
            bar.update(checks.push(check) / given.rows.length, counted(checks.length, 'row'));
        });
      } finally {
        bar.stop();
      }
      await writeTable(output, checkTable(checks));
      summarise(checks);
      if (strict && checks.some(({ faults }) => faults.length > 0)) process.exitCode = 1;
    });
}

function summarise(checks: readonly RowCheck[]): void {
  if (!checks[0].pairs)
    warn('there is no consensus structure, so pairs are not counted; -r takes one from a reference');
  const faults = checks.flatMap(({ name, faults }) => faults.map(({ detail }) => `${name}: ${detail}`));
  say(
    `Checked ${counted(checks.length, 'row')}, and found ${faults.length > 0 ? counted(faults.length, 'fault') : 'no fault'}.`,
  );
  for (const fault of faults.slice(0, FAULTS_LISTED)) say(`  ${fault}`);
  if (faults.length > FAULTS_LISTED) say(`  and ${faults.length - FAULTS_LISTED} more, which the table has`);
}
