import { InputError } from '../../core/model/input-error.ts';

/** Keeps the rows that were asked for by name, and knows which names it never met. */
export class Wanted {
  private readonly names: ReadonlySet<string>;
  private readonly missing: Set<string>;

  constructor(names: readonly string[] = []) {
    this.names = new Set(names);
    this.missing = new Set(names);
  }

  /** A contig's name stands for all the copies in it. */
  readonly keeps = ({ name }: { readonly name: string }): boolean => {
    const given = [name, withoutCoordinates(name)].filter((each) => this.names.has(each));
    for (const each of given) this.missing.delete(each);
    return this.names.size === 0 || given.length > 0;
  };

  /** Whether a sequence that is yet to be aligned may give a wanted row. */
  readonly mayGive = (sequence: { readonly name: string }): boolean =>
    this.keeps(sequence) || Array.from(this.names).some((name) => withoutCoordinates(name) === sequence.name);

  check(file: string): void {
    for (const name of this.missing)
      throw new InputError(
        `there is no row named '${name}'`,
        'give a name as it is written, up to its first space',
        { file },
      );
  }
}

function withoutCoordinates(name: string): string {
  return name.replace(/\/\d+-\d+$/, '');
}
