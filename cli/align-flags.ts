import { type Command, InvalidArgumentError, Option } from 'commander';
import { availableParallelism } from 'node:os';
import { type AlignOptions, COMMON_PARAMETERS, checkOptions } from '../core/align/options.ts';
import { METHODS } from '../core/methods/methods.ts';
import { InputError } from '../core/model/input-error.ts';
import { type Parameter, type ParameterSet, type Setting, flagOf } from '../core/model/settings.ts';
import { readText } from '../engine/files/input.ts';
import { BUNDLED_REFERENCES, type ReferenceFiles, isAutomatic } from '../engine/references.ts';
import { addMethodHelp } from './method-help.ts';

export interface AlignFlags extends ReferenceFiles {
  readonly threads: number;
}

const VALUE_NAMES = {
  number: ' <x>',
  integer: ' <n>',
  choice: ' <choice>',
  text: ' <text>',
  file: ' <file>',
  switch: '',
};
const MOST_THREADS_BY_DEFAULT = 16;

/** The settings of all methods. Those that share a key share a flag. */
const METHOD_PARAMETERS: ParameterSet = Object.assign({}, ...METHODS.map(({ parameters }) => parameters));
const SETTINGS = Object.entries<Parameter>({ ...COMMON_PARAMETERS, ...METHOD_PARAMETERS });
/** The commands that take `-r auto`. */
const FINDING_COMMANDS = ['align', 'structure', 'draw'];
/** Flags that mean something for one reference alone, or that need a run's batches to be known beforehand. */
const NEED_ONE_REFERENCE = [
  'taxonomy',
  'tree',
  'descriptor',
  'structure',
  'borrow',
  'columnPairs',
  'shard',
  'resume',
];

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** The flag of a setting, with `more` after its description. */
export function optionFor(key: string, { kind, description }: Parameter, more: string): Option {
  const option = new Option(flagOf(key) + VALUE_NAMES[kind], description + more);
  // Commander would read a leading "no" as the negation of another flag.
  option.negate = false;
  return option;
}

/** Runs a check of the flags, whose failure is a usage error. */
export function checkUsage(command: Command, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (error instanceof InputError) command.error(`error: ${error.message}`);
    throw error;
  }
}

/** The flags of every command that aligns: the reference, the method and all settings. */
export function addAlignFlags(command: Command): Command {
  const bundled = BUNDLED_REFERENCES.map(({ name }) => name).join(', ');
  const automatic = FINDING_COMMANDS.includes(command.name()) ? "; auto finds each query's own" : '';
  command
    .option(
      '-r, --reference <file>',
      `an alignment, or a name or accession in the library, such as ${bundled}${automatic}`,
    )
    .option('--taxonomy <file>', "the reference rows' lineages")
    .option('--tree <file>', "the reference rows' tree, in Newick")
    .addOption(
      new Option('--method <name>', 'how to align')
        .choices(METHODS.map(({ name }) => name))
        .default(METHODS[0].name),
    )
    .option(
      '--threads <n>',
      'threads to align on',
      wholeNumber(1, 1024),
      Math.min(MOST_THREADS_BY_DEFAULT, availableParallelism()),
    );
  addMethodHelp(command, (key, parameter) => {
    const usual =
      'default' in parameter && parameter.kind !== 'choice' ? ` (default: ${parameter.default})` : '';
    return optionFor(key, parameter, choicesOf(parameter) + usual);
  });
  for (const [key, parameter] of SETTINGS) {
    const option = optionFor(key, parameter, choicesOf(parameter));
    command.addOption(
      key in COMMON_PARAMETERS
        ? option.helpGroup('Settings (the first choice is the default):')
        : option.hideHelp(),
    );
  }
  return command;
}

/** The default first. */
function choicesOf(parameter: Parameter): string {
  if (parameter.kind !== 'choice') return '';
  return ` (${[...new Set([parameter.default, ...parameter.choices])].join(', ')})`;
}

/** The options that the flags of `addAlignFlags` give. A wrong one is a usage error. */
export async function alignOptionsOf(command: Command): Promise<AlignOptions> {
  const flags = command.opts<Record<string, Setting | undefined>>();
  const needy = NEED_ONE_REFERENCE.find((key) => flags[key] !== undefined);
  if (needy && isAutomatic(command.opts<AlignFlags>().reference))
    command.error(
      `error: ${flagOf(needy)} needs -r to name one reference; stemwise identify finds which fits`,
    );
  const options: Record<string, Setting | undefined> = { method: flags.method };
  for (const [key, parameter] of SETTINGS) {
    const value = flags[key];
    if (value !== undefined) options[key] = parameter.kind === 'file' ? await readText(String(value)) : value;
  }
  checkUsage(command, () => checkOptions(options));
  return options;
}
