import { MASK_OF, lettersOf } from '../model/bases.ts';
import { InputError, locating } from '../model/input-error.ts';
import type { Sequence } from '../model/row.ts';
import { checkLength } from './structure/format.ts';
import { type ReadOptions, type Source, readWholeText } from './text.ts';
import { type DrawnBase, DRAWING_FORMATS } from './drawing-formats.ts';

/** A sequence as another program drew it: each base's place, in that program's units, with y pointing down. */
export interface DrawnSequence extends Sequence {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Reads the bases and their places from a drawing. All else in it is passed over, and nothing in it is run. */
export async function readDrawing(source: Source, options: ReadOptions = {}): Promise<DrawnSequence> {
  const text = await readWholeText(source, options);
  return locating({ file: source.name }, () => {
    const format = DRAWING_FORMATS.find(({ signature }) => signature.test(text));
    if (!format) {
      const names = DRAWING_FORMATS.map(({ name }) => name).join(', ');
      throw new InputError('this is not a drawing that Stemwise reads', `give one of ${names}`);
    }
    return sequenceOf(format.parse(text), format.name);
  });
}

function sequenceOf(bases: readonly DrawnBase[], format: string): DrawnSequence {
  if (bases.length < 2)
    throw new InputError(`no bases are drawn in this ${format}`, 'check that it is the right file');
  checkLength(bases.length);
  const lost = bases.findIndex(({ x, y }) => !Number.isFinite(x) || !Number.isFinite(y));
  if (lost >= 0) throw new InputError(`base ${lost + 1} has no place`, 'give it a number for x and for y');
  // Modified bases have letters of their own.
  const letters = bases.map(({ letter }) =>
    letter.length === 1 && MASK_OF[letter.charCodeAt(0)] ? letter : 'N',
  );
  return {
    name: 'drawing',
    description: '',
    bases: lettersOf(letters.join('')),
    x: Float64Array.from(bases, ({ x }) => x),
    y: Float64Array.from(bases, ({ y }) => y),
  };
}
