import type { Command } from 'commander';
import { plainAlignment } from '../core/curate/document/plain.ts';
import { textLike } from '../core/curate/document/spacing.ts';
import { stockholm } from '../core/formats/stockholm.ts';
import { writeAlignment } from '../core/formats/write.ts';
import type { Alignment } from '../core/model/alignment.ts';
import { InputError } from '../core/model/input-error.ts';
import { readModel } from '../engine/documents/model-file.ts';
import { STANDARD_STREAM } from '../engine/files/input.ts';
import { outputFormat, writeOutput } from '../engine/files/output.ts';
import { referencePath } from '../engine/references.ts';
import { addOutputFlags } from './output-flags.ts';
import { warn } from './terminal.ts';

export interface SeedFlags {
  readonly output: string;
  readonly format?: string;
  readonly plain?: boolean;
  readonly keepSpacing?: boolean;
}

/** The flags of a command that writes its input again, changed. */
export function addSeedFlags(command: Command): Command {
  return addOutputFlags(command)
    .option('--plain', "leave out Stemwise's own tags and marks")
    .option('--keep-spacing', 'lay Stockholm out as the input is, so that a diff shows only what changed');
}

/** Refuses what cannot be written, before any work is done. */
export function checkSeedFlags(input: string, { output, format, keepSpacing }: SeedFlags): void {
  const target = outputFormat(output, format);
  if (keepSpacing && target !== stockholm)
    throw new InputError(
      `${target.name} has a spacing of its own`,
      'write Stockholm, or leave out --keep-spacing',
      {
        file: output,
      },
    );
  if (keepSpacing && input === STANDARD_STREAM)
    throw new InputError('--keep-spacing reads the input twice', 'give a file in place of standard input');
}

export async function writeSeed(given: Alignment, input: string, flags: SeedFlags): Promise<void> {
  const { output, plain, keepSpacing } = flags;
  const alignment = plain ? plainAlignment(given, warn) : given;
  const model = keepSpacing ? await readModel(referencePath(input)) : undefined;
  const spaced = model && (await textLike(model, alignment, { linesUp: plain }));
  if (keepSpacing && !spaced) warn("the output has Stemwise's usual spacing");
  const [extension] = outputFormat(output, flags.format).extensions;
  await writeOutput(output, spaced ? [spaced] : writeAlignment(alignment, extension, warn));
}
