import { type Tree, childrenOf } from '../model/tree.ts';
import { rounded } from '../model/wording.ts';
import { formatNewick } from './newick.ts';

const FIELDS = [
  'edge_num',
  'parsimony',
  'like_weight_ratio',
  'distal_length',
  'pendant_length',
  'likelihood',
];
/** gappa and guppy refuse a file that has no likelihoods, so each has a stand-in, and the file says so. */
const LIKELIHOOD_NOTE = 'minus the parsimony cost, not a log likelihood';
const LENGTH_DIGITS = 6;

/** The number of the edge above each node: children before their parent, as pplacer and gappa count. */
export function edgeNumbers(tree: Tree): Int32Array {
  const children = childrenOf(tree);
  const numbers = new Int32Array(children.length);
  const waiting = [0];
  for (let node = waiting.pop(), next = children.length; node !== undefined; node = waiting.pop()) {
    numbers[node] = --next;
    for (const child of children[node]) waiting.push(child);
  }
  return numbers;
}

export interface EdgePlacement {
  readonly name: string;
  readonly edge: number;
  readonly cost: number;
  /** In substitutions a site. */
  readonly pendantLength: number;
}

export interface JplaceWriter {
  begin(): string;
  placement(placement: EdgePlacement): string;
  end(): string;
}

/** Version 3 of the format of Matsen and others (2012), piece by piece. A query sits in the middle of its edge. */
export function jplaceWriter(given: Tree): JplaceWriter {
  // Readers need a length on every edge.
  const tree = { ...given, lengths: given.lengths.map((length) => length || 0) };
  const numbers = edgeNumbers(tree);
  const lengths = new Float64Array(numbers.length);
  numbers.forEach((edge, node) => (lengths[edge] = tree.lengths[node]));
  const head = {
    version: 3,
    metadata: { invocation: 'stemwise align --method parsimony', likelihood: LIKELIHOOD_NOTE },
    fields: FIELDS,
    tree: formatNewick(tree, (node) => `{${numbers[node]}}`),
  };
  let written = 0;
  return {
    begin: () => `${JSON.stringify(head).slice(0, -1)},\n"placements":[`,
    placement({ name, edge, cost, pendantLength }) {
      const spans = [lengths[edge] / 2, pendantLength].map((length) => rounded(length, LENGTH_DIGITS));
      return `${written++ > 0 ? ',' : ''}\n${JSON.stringify({ p: [[edge, cost, 1, ...spans, -cost]], n: [name] })}`;
    },
    end: () => '\n]}\n',
  };
}

/** Adds the last field to a placement that lacks it, as do those of a run that an earlier version began. */
export function withLikelihood(placement: string): string {
  const entry = JSON.parse(placement) as { p: number[][] };
  const [values] = entry.p;
  if (values.length === FIELDS.length) return placement;
  return JSON.stringify({ ...entry, p: [[...values, -values[FIELDS.indexOf('parsimony')]]] });
}
