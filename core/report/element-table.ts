import { type Structure, type StructureFormat, rangeText } from '../formats/structure/format.ts';
import { tsvLine } from '../formats/table.ts';
import { textOf } from '../model/bases.ts';
import { elementsOf } from '../structure/elements.ts';

/** A table with a row for each helix and loop. */
export const elements: StructureFormat = {
  title: 'Table of elements',
  extension: 'tsv',
  writer: {
    begin: tsvLine(['name', 'element', 'number', 'ranges', 'size', 'bases', 'predicted', 'helix_name']),
    structure({ name, bases, pairs, predicted, helixName }) {
      const lines = elementsOf(pairs).map(({ kind, number, strands, size }) => {
        const ranges = strands.map(([first, last]) => rangeText(first, last).replace('-', '..'));
        const letters = strands.map(([first, last]) => textOf(bases.subarray(first, last + 1)));
        const guessed = strands.some(([first, last]) => predicted?.subarray(first, last + 1).includes(1));
        return tsvLine([
          name,
          kind,
          number,
          ranges.join(' '),
          size,
          letters.join(' '),
          guessed ? 'yes' : 'no',
          kind === 'helix' || kind === 'pseudoknot' ? nameOfStrand(strands[0], helixName) : undefined,
        ]);
      });
      return lines.join('');
    },
  },
};

function nameOfStrand([first, last]: readonly [number, number], helixName: Structure['helixName']): string {
  const names = Array.from({ length: last - first + 1 }, (_, offset) => helixName?.(first + offset) ?? []);
  return [...new Set(names.flat())].join(', ');
}
