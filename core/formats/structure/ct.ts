import { textOf } from '../../model/bases.ts';
import { type StructureFormat, titleOf } from './format.ts';
import { type PairListSyntax, parsePairLists, titleInHeading } from './pair-list.ts';

const COUNT_LINE = /^(\d+)(?:\s+|$)/;
/** What folding programs put between the count and the title. */
const ENERGY = /^(?:ENERGY|dG)\s*=\s*\S+\s*(?:\[initially[^\]]*\]\s*)?/i;

const SYNTAX: PairListSyntax = {
  baseLine: /^(\d+)\s+([a-z])\s+\d+\s+\d+\s+(\d+)(?:\s+-?\d+)*$/i,
  example: '12 G 11 13 40 12',
  heading(lines) {
    const last = lines.findLast((line) => COUNT_LINE.test(line));
    return {
      title: last?.replace(COUNT_LINE, '').replace(ENERGY, '') || titleInHeading(lines),
      length: last === undefined ? undefined : parseInt(last),
    };
  },
};

/** The connect table: a count and a title, then a line a base with its neighbours and its partner. */
export const ct: StructureFormat = {
  title: 'Connect table (ct)',
  extension: 'ct',
  reader: {
    recognises: (line) => SYNTAX.baseLine.test(line),
    parse: (lines, warn, leniency) => parsePairLists(lines, SYNTAX, warn, leniency),
  },
  writer: {
    structure(structure) {
      const { length } = structure.bases;
      const cell = (value: number): string => String(value).padStart(Math.max(5, String(length).length));
      const lines = Array.from(textOf(structure.bases), (letter, base) => {
        const numbers = [base, base + 1 < length ? base + 2 : 0, structure.pairs[base] + 1, base + 1];
        return `${cell(base + 1)} ${letter} ${numbers.map(cell).join(' ')}\n`;
      });
      return `${cell(length)}  ${titleOf(structure)}\n${lines.join('')}`;
    },
  },
};
