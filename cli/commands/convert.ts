import { type Command, Option } from 'commander';
import { counted } from '../../core/model/wording.ts';
import { type ConvertJob, convertFile } from '../../engine/files/convert.ts';
import { refuseOverwrite } from '../../engine/files/output.ts';
import { readReferenceAlignment, referencePath } from '../../engine/references.ts';
import { type SeedFlags, addSeedFlags, checkSeedFlags, writeSeed } from '../seed-output.ts';
import { say, warn } from '../terminal.ts';

export function define(command: Command): void {
  const whole = ['plain', 'keepSpacing'];
  addSeedFlags(command.argument('<input>', 'sequences or an alignment, in any format; - for standard input'))
    .addOption(
      new Option('--alignment <which>', "one of a file's alignments, by its number or its ID").conflicts(
        whole,
      ),
    )
    .addOption(new Option('--ungap', 'write the sequences without their gaps, as FASTA').conflicts(whole))
    .addOption(new Option('--alphabet <choice>', 'write U or T').choices(['rna', 'dna']).conflicts(whole))
    .action(async (input: string, flags: Omit<ConvertJob, 'input'> & SeedFlags) => {
      const count =
        flags.plain || flags.keepSpacing
          ? await rewrite(input, flags)
          : await convertFile({ ...flags, input }, warn);
      say(`Wrote ${counted(count, 'sequence')}.`);
    });
}

async function rewrite(input: string, flags: SeedFlags): Promise<number> {
  checkSeedFlags(input, flags);
  await refuseOverwrite([referencePath(input)], [flags.output]);
  const alignment = await readReferenceAlignment({ reference: input }, { warn });
  await writeSeed(alignment, input, flags);
  return alignment.rows.length;
}
