import { InputError } from './input-error.ts';

/** A setting, declared once. Command-line flags and the app's align dialog are made from these. */
export type Parameter = { readonly description: string } & (
  | {
      readonly kind: 'number' | 'integer';
      readonly min: number;
      readonly max: number;
      /** Absent where it follows the reference; the description then says how. */
      readonly default?: number;
    }
  | { readonly kind: 'choice'; readonly choices: readonly string[]; readonly default: string }
  | { readonly kind: 'switch' }
  | { readonly kind: 'text' }
  /** The user names a file, and the setting holds its text. */
  | { readonly kind: 'file' }
);

/** Keyed by the flag's name in camel case. */
export type ParameterSet = Readonly<Record<string, Parameter>>;
export type Setting = number | string | boolean;
export type GivenSettings = Readonly<Record<string, Setting | undefined>>;

type ValueOf<P> = P extends { choices: readonly (infer Choice)[] }
  ? Choice
  : P extends { kind: 'switch' }
    ? boolean
    : P extends { kind: 'text' | 'file' }
      ? string | undefined
      : P extends { default: number }
        ? number
        : number | undefined;

export type SettingsOf<Set extends ParameterSet> = { readonly [Key in keyof Set]: ValueOf<Set[Key]> };

export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Checks the given values and fills in the defaults. Keys that the set lacks are left to the caller. */
export function resolveSettings<Set extends ParameterSet>(set: Set, given: GivenSettings): SettingsOf<Set> {
  const entries = Object.entries(set).map(([key, parameter]) => [key, resolve(key, parameter, given[key])]);
  return Object.fromEntries(entries) as SettingsOf<Set>;
}

function resolve(key: string, parameter: Parameter, value: Setting | undefined): Setting | undefined {
  const refusal = (remedy: string): InputError =>
    new InputError(`${flagOf(key)} cannot be '${value}'`, remedy);
  switch (parameter.kind) {
    case 'switch':
      return value === true;
    case 'text':
    case 'file':
      return value === undefined ? undefined : String(value);
    case 'choice':
      if (value === undefined) return parameter.default;
      if (!parameter.choices.includes(String(value))) throw refusal(`choose ${parameter.choices.join(', ')}`);
      return value;
    default: {
      if (value === undefined) return parameter.default;
      const number = value === '' ? NaN : Number(value);
      const whole = parameter.kind === 'integer';
      if (number >= parameter.min && number <= parameter.max && (!whole || Number.isInteger(number)))
        return number;
      throw refusal(`give a ${whole ? 'whole ' : ''}number from ${parameter.min} to ${parameter.max}`);
    }
  }
}
