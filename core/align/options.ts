import type { Method } from '../methods/method.ts';
import { methodNamed } from '../methods/methods.ts';
import { InputError } from '../model/input-error.ts';
import {
  type GivenSettings,
  type ParameterSet,
  type SettingsOf,
  flagOf,
  resolveSettings,
} from '../model/settings.ts';

/** Settings that every method shares. */
export const COMMON_PARAMETERS = {
  turn: {
    kind: 'choice',
    choices: ['strand', 'all', 'none'],
    default: 'strand',
    description: 'orientations to try: both strands, also reversed and complemented alone, or only as given',
  },
  overhang: {
    kind: 'choice',
    choices: ['attach', 'edge', 'remove'],
    default: 'attach',
    description: 'unaligned ends: put next to the aligned bases, put in the outermost columns, or drop',
  },
  insertions: {
    kind: 'choice',
    choices: ['clip', 'shift', 'forbid', 'remove', 'widen'],
    default: 'clip',
    description:
      'bases with no room: list them beside the row, shift the rest aside, avoid while aligning and then shift, drop, or add columns',
  },
  case: {
    kind: 'choice',
    choices: ['upper', 'keep', 'unaligned'],
    default: 'upper',
    description: 'letter case: all upper, as given, or lower for unaligned bases',
  },
  alphabet: {
    kind: 'choice',
    choices: ['reference', 'rna', 'dna', 'keep'],
    default: 'reference',
    description: 'write T or U: as the reference does, U, T, or as given',
  },
  noCopy: { kind: 'switch', description: 'align a query even if a reference row contains it' },
  keepAll: { kind: 'switch', description: 'keep queries that do not look like this RNA' },
} as const satisfies ParameterSet;

export type CommonSettings = SettingsOf<typeof COMMON_PARAMETERS>;

/** A method's name, with any common settings and any of that method's own. Plain data. */
export type AlignOptions = { readonly method?: string } & Partial<CommonSettings> & GivenSettings;

/** The one place where options are checked. */
export function checkOptions(options: AlignOptions): { method: Method; common: CommonSettings } {
  const method = methodNamed(options.method);
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || key === 'method' || key in COMMON_PARAMETERS || key in method.parameters)
      continue;
    throw new InputError(
      `the method ${method.name} has no setting ${flagOf(key)}`,
      'remove it, or choose another method',
    );
  }
  resolveSettings(method.parameters, options);
  return { method, common: resolveSettings(COMMON_PARAMETERS, options) };
}
