import { InputError } from '../model/input-error.ts';
import { type PairTable, noPairs } from '../model/structure.ts';

/** Brackets of any kind match each other. Letters mark pairs that are not Watson-Crick. */
const OPENER = /[[<({a-j]/;
const CLOSER = /[\]>)}A-J]/;

/**
 * The pairs of ARB's HELIX line. A name on the HELIX_NR line holds from its first column until the next
 * name, and brackets match only within one name, which is how helices can cross.
 */
export function pairsOfHelixLine(helix: string, names = ''): PairTable {
  const nameAt = new Map(
    Array.from(names.matchAll(/[a-z\d]+/gi), ({ 0: name, index }) => [index, name.toLowerCase()]),
  );
  const pairs = noPairs(helix.length);
  const open = new Map<string, number[]>();
  const unbalanced = (column: number): InputError =>
    new InputError(
      `the HELIX line is unbalanced: '${helix[column]}' at position ${column + 1} has no partner`,
      'correct HELIX or HELIX_NR in ARB',
    );
  for (let column = 0, name = ''; column < helix.length; column++) {
    name = nameAt.get(column) ?? name;
    const waiting = open.get(name) ?? [];
    open.set(name, waiting);
    if (OPENER.test(helix[column])) waiting.push(column);
    else if (CLOSER.test(helix[column])) {
      const partner = waiting.pop();
      if (partner === undefined) throw unbalanced(column);
      [pairs[column], pairs[partner]] = [partner, column];
    }
  }
  for (const waiting of open.values()) if (waiting.length > 0) throw unbalanced(waiting[0]);
  return pairs;
}
