import { type Command, CommanderError, type Option } from 'commander';
import { METHODS } from '../core/methods/methods.ts';
import type { Parameter } from '../core/model/settings.ts';

/** Characters in a line of help, where the terminal does not say. */
const USUAL_WIDTH = 80;

/** `--help-methods`: the methods and their settings, which would crowd everything else out of `--help`. */
export function addMethodHelp(
  command: Command,
  optionOf: (key: string, parameter: Parameter) => Option,
): Command {
  return command
    .option('--help-methods', 'show the methods and their settings')
    .on('option:help-methods', () => {
      const help = command.createHelp();
      help.helpWidth = process.stdout.isTTY ? process.stdout.columns : USUAL_WIDTH;
      const pages = METHODS.map(({ name, summary, parameters }) => {
        const options = Object.entries(parameters).map(([key, parameter]) => optionOf(key, parameter));
        const width = Math.max(...options.map(({ flags }) => flags.length));
        return [
          `--method ${name}`,
          help.boxWrap(summary, help.helpWidth ?? USUAL_WIDTH),
          ...options.map(({ flags, description }) => help.formatItem(flags, width, description, help)),
        ].join('\n');
      });
      process.stdout.write(`${pages.join('\n\n')}\n`);
      throw new CommanderError(0, 'commander.helpDisplayed', '');
    });
}
