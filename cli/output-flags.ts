import { type Command, InvalidArgumentError } from 'commander';
import { WRITE_FORMATS } from '../core/formats/sequence-formats.ts';

const USUAL = WRITE_FORMATS.map(({ extensions }) => extensions[0]).join(', ');

/** `-o` and `--format`, for a command that writes an alignment. */
export function addOutputFlags(command: Command): Command {
  return command
    .requiredOption(
      '-o, --output <file>',
      `where to write, in the format of its extension (${USUAL}; then .gz); - for standard output`,
    )
    .option('--format <extension>', "write this format, whatever the output's name", (text) => {
      if (WRITE_FORMATS.some(({ extensions }) => extensions.includes(text.toLowerCase()))) return text;
      throw new InvalidArgumentError(`Choose from ${USUAL}.`);
    });
}
