import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GAP } from '../../../../core/kernels/assembly/combined/layout.ts';
import * as CELL from '../../../../core/kernels/assembly/combined/records/cell.ts';
import { HelixSolver } from '../../../../core/methods/combined/helices.ts';
import { GATE, Lattice } from '../../../../core/methods/combined/lattice.ts';
import { type PairMessages, SYMBOLS } from '../../../../core/methods/combined/pairing.ts';
import { parseWuss } from '../../../../core/model/structure.ts';
import { seeded } from '../../../support/families.ts';

const STRUCTURES = ['<<.<.>>>', '<<>.<>>.', '<>.<<.>>', '.<<><>>.'];
const BASES = 4;

/** Every way to put four bases in eight sites, with weights at random. */
function randomLattice(random: () => number) {
  const lattice = new Lattice();
  const used = [0];
  lattice.clear();
  const add = (site: number, base: number) => {
    const state = lattice.addState(
      site < 0 ? GATE : CELL.WORDS * lattice.states,
      site,
      1 + Math.floor(4 * random()),
      site < 0 ? 1 : 0.5 + random(),
    );
    used[state] = base;
    for (let source = 0; source < state; source++) {
      if (used[source] === base - 1 && (site < 0 || lattice.site[source] < site))
        lattice.addLink(source, random());
    }
  };
  for (let site = 0; site < 8; site++) for (let base = 1; base <= BASES; base++) add(site, base);
  add(-1, BASES + 1);
  return lattice;
}

function pathsTo(lattice: Lattice, state: number): { states: number[]; weight: number }[] {
  if (state === 0) return [{ states: [], weight: 1 }];
  return Array.from(
    { length: lattice.firstLink[state + 1] - lattice.firstLink[state] },
    (_, at) => lattice.firstLink[state] + at,
  ).flatMap((link) =>
    pathsTo(lattice, lattice.source[link]).map(({ states, weight }) => ({
      states: [...states, state],
      weight: weight * lattice.weight[link],
    })),
  );
}

test('inside and outside give the posteriors that summing over every path does', () => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom(...STRUCTURES), (seed, structure) => {
      const random = seeded(seed);
      const lattice = randomLattice(random);
      const partners = parseWuss(structure);
      const pairFactors = Float32Array.from({ length: 8 * SYMBOLS * SYMBOLS }, () => 0.1 + 4 * random());
      const paths = pathsTo(lattice, lattice.states - 1).map(({ states, weight }) => {
        const symbolIn = (site: number) =>
          lattice.symbol[states.find((state) => lattice.site[state] === site) ?? -1] ?? GAP;
        const messages = states
          .filter((state) => partners[lattice.site[state]] >= 0)
          .map((state) => 1 / lattice.message[state]);
        const pairs = Array.from(partners, (partner, site) =>
          partner > site ? pairFactors[SYMBOLS * (SYMBOLS * site + symbolIn(site)) + symbolIn(partner)] : 1,
        );
        return { states, weight: [...messages, ...pairs].reduce((a, b) => a * b, weight) };
      });
      const weightOf = (some: typeof paths) => some.reduce((sum, { weight }) => sum + weight, 0);

      const cells = new Float32Array(CELL.WORDS * lattice.states);
      new HelixSolver({ partners, pairFactors } as PairMessages).solve(lattice, cells);
      for (let state = 1; state < lattice.states - 1; state++) {
        const expected = weightOf(paths.filter(({ states }) => states.includes(state))) / weightOf(paths);
        expect(cells[CELL.WORDS * state + CELL.POSTERIOR]).toBeCloseTo(expected, 5);
      }
    }),
    { numRuns: 30 },
  );
});
