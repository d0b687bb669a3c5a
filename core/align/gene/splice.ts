import { type Placement, UNPLACED } from '../../methods/method.ts';
import { ANY_BASE } from '../../model/bases.ts';
import type { Span } from '../../model/span.ts';

/**
 * A stretch of a query that a method is not shown: a flank, an intron or a run of N. The method sees
 * `unread` Ns in its place, which stand for a part of the gene that was not read.
 */
export interface Excision extends Span {
  readonly unread: number;
}

/** The gene alone. The cuts ascend. */
export function splice(masks: Uint8Array, cuts: readonly Excision[]): Uint8Array {
  if (cuts.length === 0) return masks;
  const length = cuts.reduce((sum, { from, to, unread }) => sum - (to - from) + unread, masks.length);
  return spliceInto(new Uint8Array(length).fill(ANY_BASE), masks, cuts);
}

/** Copies what is known of each base of the whole query to that base of the gene, and leaves the unread ones alone. */
export function spliceInto<Values extends Int32Array | Uint8Array>(
  gene: Values,
  whole: Values,
  cuts: readonly Excision[],
): Values {
  forEachExon(whole.length, cuts, ({ from, to }, inGene) => gene.set(whole.subarray(from, to), inGene));
  return gene;
}

/** The reverse, which leaves the cut bases of `whole` alone. */
export function unsplice<Values extends Int32Array | Float32Array>(
  ofGene: Values,
  cuts: readonly Excision[],
  whole: Values,
): Values {
  forEachExon(whole.length, cuts, ({ from, to }, inGene) =>
    whole.set(ofGene.subarray(inGene, inGene + to - from), from),
  );
  return whole;
}

/** The gene's placement as that of the whole query, in which the cut bases are unplaced. */
export function wholePlacement(ofGene: Placement, cuts: readonly Excision[], length: number): Placement {
  if (cuts.length === 0) return ofGene;
  return {
    ...ofGene,
    columns: unsplice(ofGene.columns, cuts, new Int32Array(length).fill(UNPLACED)),
    confidence: ofGene.confidence && unsplice(ofGene.confidence, cuts, new Float32Array(length)),
  };
}

/** Visits each stretch of the query between two cuts, with the position of its first base in the gene. */
function forEachExon(
  length: number,
  cuts: readonly Excision[],
  visit: (exon: Span, inGene: number) => void,
): void {
  let [from, inGene] = [0, 0];
  for (const cut of cuts) {
    visit({ from, to: cut.from }, inGene);
    inGene += cut.from - from + cut.unread;
    from = cut.to;
  }
  visit({ from, to: length }, inGene);
}

/** Whether a cut lies within a query of `length` bases, and not at one of its ends. */
export function isInner({ from, to }: Span, length: number): boolean {
  return from > 0 && to < length;
}

/** The bases between a query's flanks. */
export function withoutFlanks(length: number, cuts: readonly Excision[]): Span {
  const [first, last] = [cuts.at(0), cuts.at(-1)];
  return { from: first?.from === 0 ? first.to : 0, to: last?.to === length ? last.from : length };
}
