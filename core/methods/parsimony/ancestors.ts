import { CGAP } from '../../kernels/edge-costs.ts';
import { ANY_BASE } from '../../model/bases.ts';
import { type PackedRows, peekColumns, peekMasks } from '../../model/packed-rows.ts';
import type { Sites } from '../../reference/sites.ts';
import type { ReferenceTree } from '../../reference/tree.ts';

/** A potential gap. */
export const OPEN = 32;
/** The state is a row's own. The gap rules treat rows and ancestors differently. */
export const TIP = 64;
/** Parsimony takes a gap for missing data. */
export const TIP_GAP = TIP | CGAP | ANY_BASE;

export type GapSignal = 'fitch' | 'paper';

const joinBases = (one: number, other: number): number => one & other & ANY_BASE || (one | other) & ANY_BASE;

/** The flag of the ancestor of two states. */
export const GAP_RULES: Record<GapSignal, (one: number, other: number) => number> = {
  /** Parsimony again, on whether there is a base: OPEN is a tie, and gives way to either. */
  fitch(one, other) {
    if (one & OPEN) return other & (CGAP | OPEN);
    if (other & OPEN) return one & CGAP;
    return (one ^ other) & CGAP ? OPEN : one & CGAP;
  },
  /** The three cases of the paper's section 2. */
  paper(one, other) {
    const promotes = (tip: number, inner: number): boolean => tip === TIP_GAP && (inner & OPEN) > 0;
    if (one & other & CGAP || promotes(one, other) || promotes(other, one)) return CGAP;
    // Beside a tip, a potential gap stays potential; between two ancestors it lapses.
    return (one | other) & ((one | other) & TIP ? CGAP | OPEN : CGAP) ? OPEN : 0;
  },
};

const STATES = 2 * TIP;

/** Gives the ancestor of two vectors of states; the first may be absent. */
function joiner(signal: GapSignal): (one: Uint8Array | undefined, other: Uint8Array) => Uint8Array {
  const table = new Uint8Array(STATES ** 2).map((_, at) => {
    const [one, other] = [Math.floor(at / STATES), at % STATES];
    return joinBases(one, other) | GAP_RULES[signal](one, other);
  });
  return (one, other) => {
    if (!one) return other;
    const joined = new Uint8Array(one.length);
    for (let site = 0; site < one.length; site++) joined[site] = table[STATES * one[site] + other[site]];
    return joined;
  };
}

function tipStates(rows: PackedRows, row: number, { count, siteOf }: Sites, signal: GapSignal): Uint8Array {
  const [masks, columns] = [peekMasks(rows, row), peekColumns(rows, row)];
  // Past its ends a partial row says nothing, which the paper's rules have no way to express.
  const states = new Uint8Array(count).fill(signal === 'paper' ? TIP_GAP : OPEN | ANY_BASE);
  states.fill(TIP_GAP, siteOf[columns[0]], siteOf[columns[columns.length - 1]]);
  for (let entry = 0; entry < masks.length; entry++) states[siteOf[columns[entry]]] = TIP | masks[entry];
  return states;
}

/**
 * For the edge above each node, the states of a root put in its middle. A node with more than two
 * children is resolved in their order.
 */
export function edgeStates(
  { children, rowOfNode }: ReferenceTree,
  rows: PackedRows,
  sites: Sites,
  signal: GapSignal,
): Uint8Array[] {
  const join = joiner(signal);
  // A node's entry first sums up the clade below it, and is replaced once the rest of the tree is known.
  const states = new Array<Uint8Array>(children.length);
  for (let node = children.length - 1; node >= 0; node--) {
    const row = rowOfNode[node];
    states[node] =
      row < 0
        ? children[node].map((child) => states[child]).reduce(join)
        : tipStates(rows, row, sites, signal);
  }

  const waiting: [node: number, outside: Uint8Array | undefined][] = [[0, undefined]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, outside] = next;
    const below = children[node];
    const later = new Array<Uint8Array | undefined>(below.length);
    for (let at = below.length - 1; at > 0; at--) later[at - 1] = join(later[at], states[below[at]]);
    let earlier = outside;
    below.forEach((child, at) => {
      const rest = later[at];
      waiting.push([child, rest ? join(earlier, rest) : earlier]);
      if (rest) earlier = join(earlier, states[child]);
    });
    states[node] = join(outside, states[node]);
  }
  return states;
}
