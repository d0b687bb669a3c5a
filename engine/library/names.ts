import { idOf, keyOf } from './entry-files.ts';
import type { Family } from './families.ts';

/** Numbers the families that would otherwise be called the same, so that none hides another. */
export class DistinctNames {
  private readonly taken: Set<string>;
  private readonly warn: ((message: string) => void) | undefined;

  constructor(warn?: (message: string) => void, reserved: readonly string[] = []) {
    this.taken = new Set(reserved);
    this.warn = warn;
  }

  distinct(given: Family): Family {
    let family = given;
    for (let number = 2; this.taken.has(keyOf(family)); number++)
      family = { ...given, accession: undefined, name: `${given.name}-${number}` };
    if (family !== given)
      this.warn?.(`the name '${idOf(given)}' is taken, so this one is called '${family.name}'`);
    this.taken.add(keyOf(family));
    return family;
  }
}
