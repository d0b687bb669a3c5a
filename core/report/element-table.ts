import { type StructureFormat, rangeText } from '../formats/structure/format.ts';
import { tsvLine } from '../formats/table.ts';
import { textOf } from '../model/bases.ts';
import { elementsOf } from '../structure/elements.ts';

/** A table with a row for each helix and loop. */
export const elements: StructureFormat = {
  title: 'Table of elements',
  extension: 'tsv',
  writer: {
    begin: tsvLine(['name', 'element', 'number', 'ranges', 'size', 'bases', 'predicted']),
    structure({ name, bases, pairs, predicted }) {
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
        ]);
      });
      return lines.join('');
    },
  },
};
