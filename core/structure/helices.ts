import { type PairTable, UNPAIRED, withoutPseudoknots } from '../model/structure.ts';

/** Pairs in order from the outermost in: `five` ascends, and `three[k]` is the partner of `five[k]`. */
export interface Strands {
  readonly five: readonly number[];
  readonly three: readonly number[];
}

/**
 * A helix as curators count them: it runs on through gap columns, bulges and internal loops, and
 * ends at a hairpin or a junction. So adding or removing empty columns never renumbers one.
 */
export interface Helix extends Strands {
  /** From 1, in the order of the 5′ strands. */
  readonly number: number;
  readonly pseudoknot: boolean;
}

export interface Helices {
  readonly list: readonly Helix[];
  /** Each position's index in `list`, or −1 if it is unpaired. */
  readonly indexAt: Int32Array;
  /** The pairs without the pseudoknots. */
  readonly nested: PairTable;
}

const numbered = new WeakMap<PairTable, Helices>();

/** The same table gives the same answer, so callers must not change it afterwards. */
export function helicesOf(pairs: PairTable): Helices {
  const helices = numbered.get(pairs) ?? numberHelices(pairs);
  numbered.set(pairs, helices);
  return helices;
}

function numberHelices(pairs: PairTable): Helices {
  const nested = withoutPseudoknots(pairs);
  const isKnot = (at: number): boolean => nested[at] === UNPAIRED;
  // A pseudoknot's strand inside a bulge does not break the helix around it.
  const runs = [
    ...stacksOf(nested, (at) => nested[at] === UNPAIRED),
    ...stacksOf(
      pairs.map((partner, at) => (isKnot(at) ? partner : UNPAIRED)),
      (at) => pairs[at] === UNPAIRED,
    ),
  ].sort((a, b) => a.five[0] - b.five[0]);
  const indexAt = new Int32Array(pairs.length).fill(-1);
  const list = runs.map(({ five, three }, index) => {
    for (const at of five) indexAt[at] = indexAt[pairs[at]] = index;
    return { five, three, number: index + 1, pseudoknot: isKnot(five[0]) };
  });
  return { list, indexAt, nested };
}

/**
 * The runs of directly stacked pairs, pseudoknots included, in the order of their 5′ strands.
 * Unpaired positions that `skips` accepts, such as sparse columns, do not break a run.
 */
export function stacksOf(pairs: PairTable, skips: (at: number) => boolean = () => false): Strands[] {
  const next = (from: number, step: number): number => {
    let at = from + step;
    while (pairs[at] === UNPAIRED && skips(at)) at += step;
    return at;
  };
  const stacks: Strands[] = [];
  for (let start = 0; start < pairs.length; start++) {
    if (pairs[start] <= start) continue;
    const five = [start];
    for (let at = next(start, 1); pairs[at] > at && pairs[at] === next(pairs[start], -1); at = next(at, 1)) {
      five.push(at);
      start = at;
    }
    stacks.push({ five, three: five.map((at) => pairs[at]) });
  }
  return stacks;
}
