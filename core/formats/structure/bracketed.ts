import { InputError } from '../../model/input-error.ts';
import { UNPAIRED, parseWuss } from '../../model/structure.ts';
import { counted } from '../../model/wording.ts';
import { type Structure, makeStructure } from './format.ts';

/** What parts two strands: `&` in ViennaRNA, and `+` in NUPACK. */
const STRAND_BREAK = /[&+]/;
const GAP = /[-._~]/;

export function lengthsDiffer(letters: string, brackets: string): InputError {
  return new InputError(
    `the sequence has ${letters.length} bases, but its structure has ${brackets.length} symbols`,
    'give one dot or bracket for each base',
  );
}

/** The structure of a line of letters, which may hold gaps and strand breaks, over its line of brackets. */
export function bracketedStructure(
  title: string,
  letters: string,
  brackets: string,
  warn: (message: string) => void,
): Structure {
  if (letters.length !== brackets.length) throw lengthsDiffer(letters, brackets);
  const baseColumns: number[] = [];
  const strandStarts = new Set<number>();
  for (let column = 0; column < letters.length; column++) {
    const isBreak = STRAND_BREAK.test(letters[column]);
    if (isBreak ? !STRAND_BREAK.test(brackets[column]) : brackets[column] === '&')
      throw new InputError(
        `only one of the sequence and its structure has a strand break at position ${column + 1}`,
        'put & in the same place in both',
      );
    if (isBreak) strandStarts.add(baseColumns.length);
    else if (!GAP.test(letters[column])) baseColumns.push(column);
  }
  const partners = parseWuss(brackets);
  const baseIn = new Map(baseColumns.map((column, base) => [column, base]));
  const pairs = Int32Array.from(baseColumns, (column) => baseIn.get(partners[column]) ?? UNPAIRED);
  const widowed = baseColumns.filter(
    (column, base) => partners[column] !== UNPAIRED && pairs[base] === UNPAIRED,
  );
  if (widowed.length > 0) warn(`${counted(widowed.length, 'base')} paired with a gap, and left unpaired`);
  if (baseColumns.some((column) => brackets[column] === '+'))
    warn('the bases of a G-quadruplex (+) form no pairs, so they are read as unpaired');
  const structure = makeStructure(title, baseColumns.map((column) => letters[column]).join(''), pairs, warn);
  const starts = [...strandStarts].filter((base) => base > 0 && base < pairs.length);
  return starts.length > 0 ? { ...structure, strandStarts: starts } : structure;
}
