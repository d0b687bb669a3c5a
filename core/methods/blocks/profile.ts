import type { GapScores, WeightedGraph } from '../../kernels/profile-viterbi.ts';
import { ANY_BASE } from '../../model/bases.ts';
import { baseAtOrAfter } from '../../model/row.ts';
import { type Steps, sumOfBases } from '../../reference/counts.ts';
import type { Usage } from '../../reference/profiles.ts';
import type { BlockLayout } from './statistics.ts';

/** Sites and steps that a smaller share of the rows use are left out. */
const RAREST = 0.0005;
/** The chance of a base being a random one, and the share of rows that stand for the unseen ones. */
const MUTATION = { rate: 0.04, unseen: 0.02 };
/** The chance of a step to the next node that no row takes. */
const NEW_STEP = 0.002;
/** The chance of a sequence beginning or ending where no row does. */
const NEW_END = 0.002;
/** The chance of a gap that no row has. */
const NEW_GAP = { anywhere: 0.0015, whereVaried: 0.05 };
/** An insertion's chance where no column is free for it, as a share of that elsewhere. */
const NO_FREE_COLUMN = { shift: 0.3, forbid: 1e-12 };
/** For each mask, the log of how many bases it stands for. */
const LOG_OF_COUNT = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3].map(Math.log);

export const GAP_SCORES: GapScores = { extend: Math.log(0.4), overhang: { open: -4, extend: -0.7 } };

/** A node is a usual one if a greater share of the rows use it. */
export const USUAL_OCCUPANCY = 0.5;

/** A taxon's usage as scores in nats, over the sites that it uses, which are its nodes. */
export interface BlockProfile extends WeightedGraph {
  readonly siteOfNode: Int32Array;
  /** Block `b` is nodes `blockStarts[b]` up to `blockStarts[b + 1]`. */
  readonly blockStarts: Int32Array;
  /** How many usual nodes each block has. */
  readonly usualCounts: Int32Array;
}

export function makeBlockProfile(
  usage: Usage,
  steps: Steps,
  layout: BlockLayout,
  forbidShifts: boolean,
): BlockProfile {
  const used = usage.begins.slice();
  steps.targets.forEach((site, step) => (used[site] += usage.steps[step]));
  const kept = Array.from(used.keys()).filter((site) => used[site] >= RAREST);
  const siteOfNode = Int32Array.from(kept);
  const ofNodes = (value: (site: number, node: number) => number): Float32Array => {
    const values = new Float32Array(kept.length);
    for (let node = 0; node < kept.length; node++) values[node] = value(kept[node], node);
    return values;
  };
  const occupancy = ofNodes((site) => used[site]);
  const blockStarts = layout.blockStarts.map((site) => baseAtOrAfter(siteOfNode, site));
  const { flows, ...edges } = linkNodes(usage, steps, layout, { siteOfNode, blockStarts, occupancy });

  // Gaps are likelier where the rows disagree on the next step, or where many of them pass a node by.
  const gapChances = ofNodes((_, node) => {
    const agreement = flows.likeliest[node] / flows.spanning[node];
    return NEW_GAP.anywhere + NEW_GAP.whereVaried * Math.max(0, 1 - agreement);
  });
  const withoutRoom = forbidShifts ? NO_FREE_COLUMN.forbid : NO_FREE_COLUMN.shift;
  return {
    siteOfNode,
    blockStarts,
    usualCounts: countUsual(occupancy, blockStarts),
    occupancy,
    emissions: emissionsOf(usage, siteOfNode),
    ...edges,
    deletions: gapChances.map(Math.log),
    insertions: ofNodes((_, node) => {
      const roomy = Math.min(1, flows.roomy[node] / occupancy[node]);
      return Math.log(gapChances[node] * (roomy + (1 - roomy) * withoutRoom));
    }),
    begins: ofNodes((site) => Math.log(usage.begins[site] + NEW_END * used[site])),
    ends: ofNodes((site) => Math.log(usage.ends[site] / used[site] + NEW_END)),
    blockBegins: ofNodes((site, node) => Math.log(usage.begins[site] + flows.entering[node])),
    blockEnds: ofNodes((site, node) => Math.log((usage.ends[site] + flows.leaving[node]) / used[site])),
  };
}

function countUsual(occupancy: Float32Array, blockStarts: Int32Array): Int32Array {
  const counts = new Int32Array(blockStarts.length - 1);
  for (let block = 0; block < counts.length; block++) {
    for (let node = blockStarts[block]; node < blockStarts[block + 1]; node++)
      if (occupancy[node] > USUAL_OCCUPANCY) counts[block]++;
  }
  return counts;
}

/** Shares of the rows, at each node. */
interface Flows {
  /** Those that have a base in it or pass it by. */
  readonly spanning: Float32Array;
  /** Those that take its commonest step. */
  readonly likeliest: Float32Array;
  /** Those that leave a column free after it. */
  readonly roomy: Float32Array;
  /** Those that enter its block at it, and those that leave. */
  readonly entering: Float32Array;
  readonly leaving: Float32Array;
}

function linkNodes(
  usage: Usage,
  steps: Steps,
  { sites }: BlockLayout,
  { siteOfNode, blockStarts, occupancy }: Pick<BlockProfile, 'siteOfNode' | 'blockStarts' | 'occupancy'>,
): Pick<BlockProfile, 'edgeStarts' | 'edgeSources' | 'edgeScores'> & { flows: Flows } {
  const count = siteOfNode.length;
  const nodeOfSite = new Int32Array(sites.count).fill(-1);
  siteOfNode.forEach((site, node) => (nodeOfSite[site] = node));
  const [likeliest, roomy, entering, leaving] = Array.from({ length: 4 }, () => new Float32Array(count));
  const spanning = occupancy.slice();
  const incoming = Array.from(siteOfNode, (): { source: number; score: number }[] => []);
  for (let source = 0, block = 0; source < count; source++) {
    const site = siteOfNode[source];
    while (blockStarts[block + 1] <= source) block++;
    for (let step = steps.starts[site]; step < steps.starts[site + 1]; step++) {
      const node = nodeOfSite[steps.targets[step]];
      const share = usage.steps[step];
      if (node < 0 || share < RAREST) continue;
      incoming[node].push({ source, score: Math.log(share / occupancy[source]) });
      likeliest[source] = Math.max(likeliest[source], share);
      if (sites.columnOf[steps.targets[step]] > sites.columnOf[site] + 1) roomy[source] += share;
      for (let passed = source + 1; passed < node; passed++) spanning[passed] += share;
      if (node < blockStarts[block + 1]) continue;
      entering[node] += share;
      leaving[source] += share;
    }
    // With an edge from each node to the next, any two anchors can be joined.
    const next = incoming[source + 1];
    if (next && next.at(-1)?.source !== source) next.push({ source, score: Math.log(NEW_STEP) });
  }
  const edges = incoming.flat();
  const edgeStarts = new Int32Array(count + 1);
  incoming.forEach(({ length }, node) => (edgeStarts[node + 1] = edgeStarts[node] + length));
  return {
    edgeStarts,
    edgeSources: Int32Array.from(edges, ({ source }) => source),
    edgeScores: Float32Array.from(edges, ({ score }) => score),
    flows: { spanning, likeliest, roomy, entering, leaving },
  };
}

function emissionsOf({ bases }: Usage, siteOfNode: Int32Array): Float32Array {
  const { rate, unseen } = MUTATION;
  const emissions = new Float32Array(16 * siteOfNode.length);
  const best = new Float32Array(ANY_BASE).fill(-Infinity);
  for (let node = 0; node < siteOfNode.length; node++) {
    const at = 4 * siteOfNode[node];
    const seen = sumOfBases(bases, siteOfNode[node]);
    for (let base = 0; base < 4; base++)
      best[1 << base] = Math.log(((1 - rate) * (4 * bases[at + base] + unseen)) / (seen + unseen) + rate);
    // An ambiguity code scores as its best base would, less the odds against its being that one.
    for (let mask = 1; mask < ANY_BASE; mask++) {
      best[mask] = Math.max(best[mask & -mask], best[mask & (mask - 1)]);
      emissions[16 * node + mask] = best[mask] - LOG_OF_COUNT[mask];
    }
  }
  return emissions;
}
