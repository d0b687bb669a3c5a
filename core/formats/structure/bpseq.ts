import { textOf } from '../../model/bases.ts';
import { type StructureFormat, titleOf } from './format.ts';
import { type PairListSyntax, parsePairLists, titleInHeading } from './pair-list.ts';

const SYNTAX: PairListSyntax = {
  baseLine: /^(\d+)\s+([a-zΨψ])\s+(\d+)$/i,
  example: '12 G 40',
  heading: (lines) => ({ title: titleInHeading(lines) }),
};

/** A line a base: its number, its letter and its partner's number, or 0. */
export const bpseq: StructureFormat = {
  title: 'bpseq',
  extension: 'bpseq',
  reader: {
    recognises: (line) => SYNTAX.baseLine.test(line),
    parse: (lines, warn, leniency) => parsePairLists(lines, SYNTAX, warn, leniency),
  },
  writer: {
    structure(structure) {
      const lines = Array.from(
        textOf(structure.bases),
        (letter, base) => `${base + 1} ${letter} ${structure.pairs[base] + 1}\n`,
      );
      return `#Name: ${titleOf(structure)}\n${lines.join('')}`;
    },
  },
};
