import { INDEX_OF_MASK, MASK_OF } from '../../model/bases.ts';
import { InputError } from '../../model/input-error.ts';

const BASES = [1, 2, 4, 8];
const LARGEST_SCORE = 20;
const LAYOUT = 'give a line of letters, then for each of them a line with the letter and its scores';

/** Sixteen scores for each mask of a reference base. An ambiguity code scores as the best of its bases. */
function tabulate(scoreOf: (reference: number, query: number) => number): Float32Array {
  const basesOf = (mask: number): number[] => BASES.filter((base) => base & mask);
  return Float32Array.from({ length: 256 }, (_, at) =>
    Math.max(...basesOf(at >> 4).flatMap((one) => basesOf(at & 15).map((other) => scoreOf(one, other)))),
  );
}

export function plainSubstitutions(match: number, mismatch: number): Float32Array {
  return tabulate((reference, query) => (reference === query ? match : mismatch));
}

/** Reads a matrix laid out as BLAST's and EMBOSS's are. Lines are the reference's base; only A, C, G and U or T count. */
export function parseSubstitutions(text: string): Float32Array {
  const scores = new Map<number, number>();
  let header: number[] | undefined;
  text.split('\n').forEach((content, at) => {
    const words = content.replace(/#.*/, '').match(/[^\s,;]+/g) ?? [];
    if (words.length === 0) return;
    const masks = words.map((word) => (word.length === 1 ? MASK_OF[word.charCodeAt(0)] : 0));
    if (!header) return void (header = masks);
    const place = { file: '--matrix', line: at + 1 };
    if (words.length !== header.length + 1)
      throw new InputError(`expected ${header.length} scores, found ${words.length - 1}`, LAYOUT, place);
    header.forEach((query, column) => {
      if (!(INDEX_OF_MASK[masks[0]] >= 0 && INDEX_OF_MASK[query] >= 0)) return;
      const word = words[column + 1];
      const remedy = `give a number from -${LARGEST_SCORE} to ${LARGEST_SCORE}`;
      if (!(Math.abs(Number(word)) <= LARGEST_SCORE))
        throw new InputError(`'${word}' cannot be a score`, remedy, place);
      scores.set(16 * masks[0] + query, Number(word));
    });
  });
  if (scores.size < BASES.length ** 2)
    throw new InputError('the matrix lacks one of A, C, G and U', LAYOUT, { file: '--matrix' });
  return tabulate((reference, query) => scores.get(16 * reference + query) ?? 0);
}
