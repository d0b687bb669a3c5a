// The plain twin of assembly/combined/posterior.ts, in doubles and without scaling.
import * as EDGE from '../../../../../core/kernels/assembly/combined/records/edge.ts';
import * as NODE from '../../../../../core/kernels/assembly/combined/records/node.ts';
import { type KernelViews, range, sum } from './rows.ts';

/** The posterior of M, by node and then bases used, for a window in the kernel's memory. */
export function plainPosterior(
  { ints, floats }: KernelViews,
  address: number,
  count: number,
  query: number,
  bases: number,
): number[][] {
  const nodes = range(count).map((index) => address / 4 + index * NODE.WORDS);
  const field = (word: number): number[] => nodes.map((node) => floats[node + word]);
  const [open, extend, leave, pass, land] = [NODE.OPEN, NODE.EXTEND, NODE.LEAVE, NODE.PASS, NODE.LAND].map(
    field,
  );
  const cellsOf = (i: number): number[] =>
    range(bases + 2).filter((j) => j >= ints[nodes[i] + NODE.LOW] && j < ints[nodes[i] + NODE.HIGH]);
  const odds = (i: number, j: number): number => {
    const pick = ints[query / 4 + j];
    return pick < 0 ? 1 : floats[nodes[i] + NODE.ODDS + (pick & 255) / 4];
  };
  const edges = nodes.flatMap((node, source) => {
    const [first, end] = [node, node + NODE.WORDS].map((at) => ints[at + NODE.FIRST_OUT] / 4);
    return range((end - first) / EDGE.WORDS).map((index) => {
      const edge = first + index * EDGE.WORDS;
      return {
        source,
        target: nodes.indexOf(ints[edge + EDGE.TARGET] / 4),
        probability: floats[edge + EDGE.PROBABILITY],
      };
    });
  });
  const matrix = (): number[][] => range(count + 1).map(() => new Array<number>(bases + 3).fill(0));

  const [matched, total, skipped] = [matrix(), matrix(), matrix()];
  for (const i of range(count)) {
    const incoming = edges.filter(({ target }) => target === i);
    let inserted = 0;
    for (const j of cellsOf(i)) {
      if (i > 0 && j > 0) {
        const entering = sum(incoming.map(({ source, probability }) => probability * total[source][j - 1]));
        matched[i][j] = odds(i, j) * (entering + land[i] * skipped[i - 1][j - 1]);
      } else matched[i][j] = Number(i === 0 && j === 0);
      total[i][j] = matched[i][j] + inserted;
      skipped[i][j] = leave[i] * total[i][j] + (i > 0 ? pass[i] * skipped[i - 1][j] : 0);
      inserted = open[i] * matched[i][j] + extend[i] * inserted;
    }
  }

  // entered[i][j]: the rest of the paths on entering node i with base j. skipping[i][j]: on leaving node i by D.
  const [entered, skipping, posterior] = [matrix(), matrix(), matrix()];
  for (const i of range(count).reverse()) {
    const outgoing = edges.filter(({ source }) => source === i);
    let inserted = 0;
    for (const j of cellsOf(i).reverse()) {
      if (i + 1 < count)
        skipping[i][j] = land[i + 1] * entered[i + 1][j + 1] + pass[i + 1] * skipping[i + 1][j];
      const leaving = sum(outgoing.map(({ target, probability }) => probability * entered[target][j + 1]));
      const rest = Number(i === count - 1 && j === bases + 1) + leaving + leave[i] * skipping[i][j];
      entered[i][j] = odds(i, j) * (rest + open[i] * inserted);
      posterior[i][j] = (matched[i][j] * (rest + open[i] * inserted)) / total[count - 1][bases + 1];
      inserted = rest + extend[i] * inserted;
    }
  }
  return posterior;
}
