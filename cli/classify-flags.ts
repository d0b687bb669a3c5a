import { type Command, Option } from 'commander';
import { CLASSIFY_PARAMETERS } from '../core/classify/classifier.ts';
import { InputError } from '../core/model/input-error.ts';
import { type GivenSettings, type Setting, flagOf, resolveSettings } from '../core/model/settings.ts';

const VALUE_NAMES = { number: ' <x>', integer: ' <n>', switch: '' };

export function addClassifyFlags(command: Command): Command {
  for (const [key, parameter] of Object.entries(CLASSIFY_PARAMETERS)) {
    const usual = 'default' in parameter ? ` (default: ${parameter.default})` : '';
    const option = new Option(flagOf(key) + VALUE_NAMES[parameter.kind], parameter.description + usual);
    command.addOption(option.helpGroup('Classification:'));
  }
  return command;
}

/** The settings that were given with the flags of `addClassifyFlags`. A wrong one is a usage error. */
export function classifySettingsOf(command: Command): GivenSettings {
  const flags = Object.entries(command.opts<Record<string, Setting>>());
  const given = Object.fromEntries(flags.filter(([key]) => key in CLASSIFY_PARAMETERS));
  try {
    resolveSettings(CLASSIFY_PARAMETERS, given);
  } catch (error) {
    if (error instanceof InputError) command.error(`error: ${error.message}`);
    throw error;
  }
  return given;
}
