import { type Command, Option } from 'commander';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setAsideRecord } from '../../core/formats/fasta.ts';
import type { Structure } from '../../core/formats/structure/format.ts';
import { consensusStructure } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { pairList } from '../../core/model/structure.ts';
import { counted } from '../../core/model/wording.ts';
import { columnPairTable } from '../../core/report/column-pairs.ts';
import {
  STRUCTURE_FORMATS,
  type StructureFormatName,
  writeStructures,
} from '../../core/report/structure-files.ts';
import { structureOf } from '../../core/structure/structures.ts';
import { setAsidePath } from '../../engine/align/products/set-aside.ts';
import { STANDARD_STREAM } from '../../engine/files/input.ts';
import { refuseOverwrite, writeOutput } from '../../engine/files/output.ts';
import { openStructures } from '../../engine/structure/input.ts';
import { makeFolder, writeFolder } from '../../engine/structure/write.ts';
import { startProgress } from '../progress.ts';
import { type StructureFlags, addStructureFlags, inputsOf, structureRequestOf } from '../structure-flags.ts';
import { say, warn } from '../terminal.ts';

interface Flags extends StructureFlags {
  readonly output: string;
  readonly format: StructureFormatName;
  readonly row?: string[];
  readonly oneFile?: boolean;
  readonly columnPairs?: string;
}

export function define(command: Command): void {
  command
    .requiredOption('-o, --output <folder>', 'gets NAME.EXTENSION for each row; - for standard output')
    .addOption(
      new Option('--format <name>', 'what to write').choices(Object.keys(STRUCTURE_FORMATS)).default('bpseq'),
    )
    .option('--row <name>', 'only this row; may be repeated', (name: string, names: string[] = []) => [
      ...names,
      name,
    ])
    .option('--one-file', 'write all the structures into the one file that -o names')
    .option('--column-pairs <file>', 'a table of counts and covariation for each pair of consensus columns');
  addStructureFlags(command).action((_input: string, flags: Flags) => run(command, flags));
}

async function run(command: Command, flags: Flags): Promise<void> {
  const { output, format, columnPairs } = flags;
  const request = await structureRequestOf(command, flags.row);
  const inputs = inputsOf(request);
  const isOneFile = flags.oneFile || output === STANDARD_STREAM;
  const asidePath = isOneFile ? setAsidePath(output) : join(output, 'unaligned.fa');
  await refuseOverwrite(inputs, [
    isOneFile ? output : undefined,
    columnPairs,
    request.reference && asidePath,
  ]);

  const aside: string[] = [];
  const tally = { structures: 0, pairs: 0, predicted: 0, turned: 0 };
  const { evidence, statistics, rows } = await openStructures(request, {
    warn,
    setAside: ({ query, reason }) => aside.push(setAsideRecord(query, reason)),
    turned: () => tally.turned++,
  });
  const consensus = consensusStructure(evidence);
  if (columnPairs !== undefined && !consensus) {
    throw new InputError(
      '--column-pairs needs an alignment with a consensus structure',
      'give one, or leave the flag out',
      { file: request.input },
    );
  }

  const bar = await startProgress();
  async function* structures(): AsyncGenerator<Structure> {
    for await (const { row, model } of rows) {
      if (row.bases.length === 0) {
        warn(`'${row.name}' has no bases, so it has no structure`);
        continue;
      }
      const structure = structureOf(row, model, flags);
      tally.pairs += pairList(structure.pairs).length;
      tally.predicted += (structure.predicted?.filter(Boolean).length ?? 0) / 2;
      bar.update(NaN, counted(++tally.structures, 'structure'));
      yield structure;
    }
  }
  const writing = isOneFile
    ? writeOutput(output, writeStructures(structures(), format))
    : writeFolder(structures(), format, output, { inputs: [...inputs, columnPairs] });
  const written = await writing.finally(() => bar.stop());
  if (columnPairs !== undefined && consensus)
    await writeOutput(columnPairs, columnPairTable(evidence, statistics));
  if (!isOneFile) await makeFolder(output);
  if (aside.length > 0) await writeOutput(asidePath, aside);
  // One left by an earlier run would seem to belong to this one.
  else if (request.reference && output !== STANDARD_STREAM) await rm(asidePath, { force: true });

  say(`Wrote ${counted(tally.structures, 'structure')} with ${counted(tally.pairs, 'pair')}.`);
  if (tally.predicted > 0)
    say(`  ${counted(tally.predicted, 'pair')} predicted beyond the consensus, and marked so`);
  if (tally.turned > 0) say(`  ${tally.turned} turned to the reference's strand, and numbered along it`);
  if (written?.example)
    say(
      `  ${counted(written.renamed, 'file name')} changed to be safe and distinct, such as ${written.example}`,
    );
  if (aside.length > 0) say(`  ${aside.length} set aside, with reasons, in ${asidePath}`);
}
