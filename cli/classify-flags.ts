import type { Command } from 'commander';
import { CLASSIFY_PARAMETERS } from '../core/classify/classifier.ts';
import { type GivenSettings, type Setting, resolveSettings } from '../core/model/settings.ts';
import { checkUsage, optionFor } from './align-flags.ts';

export function addClassifyFlags(command: Command): Command {
  for (const [key, parameter] of Object.entries(CLASSIFY_PARAMETERS)) {
    const usual = 'default' in parameter ? ` (default: ${parameter.default})` : '';
    command.addOption(optionFor(key, parameter, usual).helpGroup('Classification:'));
  }
  return command;
}

/** The settings that were given with the flags of `addClassifyFlags`. A wrong one is a usage error. */
export function classifySettingsOf(command: Command): GivenSettings {
  const flags = Object.entries(command.opts<Record<string, Setting>>());
  const given = Object.fromEntries(flags.filter(([key]) => key in CLASSIFY_PARAMETERS));
  checkUsage(command, () => resolveSettings(CLASSIFY_PARAMETERS, given));
  return given;
}
