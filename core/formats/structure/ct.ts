import { textOf } from '../../model/bases.ts';
import { type Chain, chainOf } from './chain.ts';
import { type StructureFormat, titleOf } from './format.ts';
import { type PairListSyntax, parsePairLists, titleInHeading } from './pair-list.ts';

const COUNT_LINE = /^(\d+)(?:\s+|$)/;
/** What folding programs put between the count and the title. */
const ENERGY = /^(?:ENERGY|dG)\s*=\s*\S+\s*(?:\[initially[^\]]*\]\s*)?/i;

const SYNTAX: PairListSyntax = {
  baseLine: /^(\d+)\s+([a-zΨψ])\s+\d+\s+\d+\s+(\d+)(?:\s+-?\d+)*$/i,
  example: '12 G 11 13 40 12',
  heading(lines) {
    const last = lines.findLast((line) => COUNT_LINE.test(line));
    return {
      title: last?.replace(COUNT_LINE, '').replace(ENERGY, '') || titleInHeading(lines),
      length: last === undefined ? undefined : parseInt(last),
    };
  },
  chain,
};

/** A strand ends where a base has 0 for its neighbour. The sixth field is the base's number in its source. */
function chain(lines: readonly string[]): Chain {
  const bases = lines.map((line) => {
    const [, , previous, next, , number = 0] = line.split(/\s+/).map(Number);
    return { previous, next, number };
  });
  // Some programs write 0 in every field that they do not use.
  const hasNeighbours = bases.some(({ previous }) => previous > 0) && bases.some(({ next }) => next > 0);
  const starts = Array.from(bases.keys()).filter(
    (base) => hasNeighbours && base > 0 && (bases[base].previous === 0 || bases[base - 1].next === 0),
  );
  const numbering = Int32Array.from(bases, ({ number }) => number);
  const isNumbered = numbering.some(Boolean) && numbering.some((number, base) => number !== base + 1);
  return chainOf({
    strandStarts: starts.length > 0 ? starts : undefined,
    numbering: isNumbered ? numbering : undefined,
    circular: bases[0].previous === bases.length && bases[bases.length - 1].next === 1,
  });
}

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
      const { pairs, numbering, circular } = structure;
      const ends = new Set([0, ...(structure.strandStarts ?? []), length]);
      const cell = (value: number): string => String(value).padStart(Math.max(5, String(length).length));
      const lines = Array.from(textOf(structure.bases), (letter, base) => {
        const previous = circular && base === 0 ? length : ends.has(base) ? 0 : base;
        const next = circular && base === length - 1 ? 1 : ends.has(base + 1) ? 0 : base + 2;
        const numbers = [previous, next, pairs[base] + 1, numbering?.[base] ?? base + 1];
        return `${cell(base + 1)} ${letter} ${numbers.map(cell).join(' ')}\n`;
      });
      return `${cell(length)}  ${titleOf(structure, {})}\n${lines.join('')}`;
    },
  },
};
