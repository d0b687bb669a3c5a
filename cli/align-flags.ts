import { type Command, InvalidArgumentError, Option } from 'commander';
import { availableParallelism } from 'node:os';
import { type AlignOptions, COMMON_PARAMETERS, checkOptions } from '../core/align/options.ts';
import { METHODS } from '../core/methods/methods.ts';
import { InputError } from '../core/model/input-error.ts';
import { type Parameter, type Setting, flagOf } from '../core/model/settings.ts';
import { readText } from '../engine/files/input.ts';
import { BUNDLED_REFERENCES, type ReferenceFiles } from '../engine/references.ts';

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

/** Each setting with the methods that have it; the common ones have none. */
const SETTINGS = new Map<string, { parameter: Parameter; owners: string[] }>(
  Object.entries(COMMON_PARAMETERS).map(([key, parameter]) => [key, { parameter, owners: [] }]),
);
for (const { name, parameters } of METHODS) {
  for (const [key, parameter] of Object.entries(parameters)) {
    const owner = 'default' in parameter ? `${name}: ${parameter.default}` : name;
    SETTINGS.set(key, {
      parameter: SETTINGS.get(key)?.parameter ?? parameter,
      owners: [...(SETTINGS.get(key)?.owners ?? []), owner],
    });
  }
}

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
  command
    .option('-r, --reference <file>', `reference alignment, or one of the bundled ${bundled}`)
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
  for (const [key, { parameter, owners }] of SETTINGS) {
    const choices = parameter.kind === 'choice' ? ` (${parameter.choices.join(', ')})` : '';
    const option = optionFor(
      key,
      parameter,
      owners.length > 0 ? `${choices} [${owners.join('; ')}]` : choices,
    );
    command.addOption(
      option.helpGroup(
        owners.length > 0
          ? 'Method settings [method: default]:'
          : 'Settings (the first choice is the default):',
      ),
    );
  }
  return command;
}

/** The options that the flags of `addAlignFlags` give. A wrong one is a usage error. */
export async function alignOptionsOf(command: Command): Promise<AlignOptions> {
  const flags = command.opts<Record<string, Setting | undefined>>();
  const options: Record<string, Setting | undefined> = { method: flags.method };
  for (const [key, { parameter }] of SETTINGS) {
    const value = flags[key];
    if (value !== undefined) options[key] = parameter.kind === 'file' ? await readText(String(value)) : value;
  }
  checkUsage(command, () => checkOptions(options));
  return options;
}
