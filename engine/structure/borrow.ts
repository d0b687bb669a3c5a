import { borrowDrawing, borrowFrom } from '../../core/curate/borrow.ts';
import { readDrawing } from '../../core/formats/drawing-file.ts';
import type { ReadOptions } from '../../core/formats/text.ts';
import { type Alignment, type Frame, consensusStructure } from '../../core/model/alignment.ts';
import { InputError } from '../../core/model/input-error.ts';
import { openInput } from '../files/input.ts';
import { readReferenceAlignment } from '../references.ts';

const DISTANT_NOTE =
  'most rows are too far from what they borrow from for its pairs to be trusted; borrow from a closer relative';
const MISFIT_NOTE =
  'many of the pairs are not side by side in the drawing, so the figure will be distorted; give a drawing of a closer relative';

/** The consensus, names and drawing of a bundled reference, an alignment or a structure file, in the alignment's columns. */
export async function loanOfReference(
  reference: string,
  alignment: Alignment,
  options: ReadOptions = {},
  onDistant: () => void = () => options.warn?.(DISTANT_NOTE),
): Promise<Frame> {
  const lender = await readReferenceAlignment({ reference }, options);
  if (!consensusStructure(lender))
    throw new InputError(
      'there is no structure in it to borrow',
      'give one with #=GC SS_cons, or a structure file',
      { file: reference },
    );
  return blaming(reference, borrowFrom(lender, alignment, onDistant));
}

export async function loanOfDrawing(
  file: string,
  alignment: Alignment,
  options: ReadOptions = {},
): Promise<Frame> {
  const drawn = await readDrawing(openInput(file), options);
  return blaming(
    file,
    borrowDrawing(drawn, alignment, () => options.warn?.(MISFIT_NOTE)),
  );
}

function blaming(file: string, loan: Promise<Frame>): Promise<Frame> {
  return loan.catch((error: unknown) => {
    throw error instanceof InputError ? error.at({ file }) : error;
  });
}
