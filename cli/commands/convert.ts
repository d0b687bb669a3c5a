import { type Command, Option } from 'commander';
import { counted } from '../../core/model/wording.ts';
import { type ConvertJob, convertFile } from '../../engine/files/convert.ts';
import { addOutputFlags } from '../output-flags.ts';
import { say, warn } from '../terminal.ts';

export function define(command: Command): void {
  addOutputFlags(
    command.argument('<input>', 'sequences or an alignment, in any format; - for standard input'),
  )
    .option('--alignment <which>', "one of a file's alignments, by its number or its ID")
    .option('--ungap', 'write the sequences without their gaps, as FASTA')
    .addOption(new Option('--alphabet <choice>', 'write U or T').choices(['rna', 'dna']))
    .action(async (input: string, flags: Omit<ConvertJob, 'input'>) => {
      say(`Wrote ${counted(await convertFile({ ...flags, input }, warn), 'sequence')}.`);
    });
}
