import { expect, test } from 'vitest';
import { Paths } from '../../../../core/methods/combined/alternatives/paths.ts';
import { type Chain, InsideOutside } from '../../../../core/methods/combined/inside-outside.ts';

let seed = 15;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** Seven slices, of which two pairs nest, with a move and a choice from every state of a cut to every state of the next. */
function randomChain(): Chain {
  const cutSize = Int32Array.of(1, 2, 3, 2, 2, 3, 2, 1);
  const mate = Int32Array.of(-1, 5, 4, -1, 2, 1, -1);
  const [from, to, firstMove, firstFactor] = [[], [], [0], [0]] as number[][];
  const movesOf = (slice: number) => cutSize[slice] * cutSize[slice + 1];
  mate.forEach((other, slice) => {
    for (let move = 0; move < movesOf(slice); move++) {
      from.push(move % cutSize[slice]);
      to.push(Math.floor(move / cutSize[slice]));
    }
    firstMove.push(from.length);
    firstFactor.push(firstFactor[slice] + (other > slice ? movesOf(slice) * movesOf(other) : 0));
  });
  const weights = (length: number) => Float64Array.from({ length }, () => random() ** 3);
  return {
    count: mate.length,
    cutSize,
    mate,
    firstMove: Int32Array.from(firstMove),
    firstChoice: Int32Array.from(firstMove),
    firstFactor: Int32Array.from(firstFactor),
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    choice: Int32Array.from(from.keys()),
    weight: weights(from.length),
    factors: weights(firstFactor[mate.length]),
  };
}

test('draws, and totals with a move ruled out, agree with the posterior of inside and outside', () => {
  const chain = randomChain();
  const sums = new InsideOutside();
  sums.solve(chain);
  const paths = new Paths(chain);
  const [drawn, moves] = [new Float64Array(chain.from.length), new Int32Array(chain.count)];
  for (let draw = 0; draw < 20_000; draw++) {
    paths.draw(random, moves);
    for (const move of moves) drawn[move] += 1 / 20_000;
  }
  drawn.forEach((share, move) => {
    expect(Math.abs(share - sums.through[move])).toBeLessThan(0.015);
    const without = new Paths(chain, chain.weight.with(move, 0));
    expect(1 - Math.exp(without.logTotal - paths.logTotal)).toBeCloseTo(sums.through[move], 9);
  });
});
