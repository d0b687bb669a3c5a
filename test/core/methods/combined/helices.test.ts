import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CELL_POSTERIOR, CELL_WORDS, GAP } from '../../../../core/kernels/assembly/combined/layout.ts';
import { HelixSolver } from '../../../../core/methods/combined/helices.ts';
import { GATE, Lattice } from '../../../../core/methods/combined/lattice.ts';
import { type Pairing, SYMBOLS } from '../../../../core/methods/combined/pairing.ts';
import { parseWuss } from '../../../../core/model/structure.ts';
import { seeded } from '../../../support/families.ts';

const STRUCTURES = ['<<.<.>>>', '<<>.<>>.', '<>.<<.>>', '.<<><>>.'];
const BASES = 4;

/** Every way to put four bases in eight columns, with weights at random. */
function randomLattice(random: () => number) {
  const lattice = new Lattice();
  const used = [0];
  lattice.clear();
  const add = (column: number, base: number) => {
    const state = lattice.addState(
      column < 0 ? GATE : CELL_WORDS * lattice.states,
      column,
      1 + Math.floor(4 * random()),
      column < 0 ? 1 : 0.5 + random(),
    );
    used[state] = base;
    for (let source = 0; source < state; source++) {
      if (used[source] === base - 1 && (column < 0 || lattice.column[source] < column))
        lattice.addLink(source, random());
    }
  };
  for (let column = 0; column < 8; column++) for (let base = 1; base <= BASES; base++) add(column, base);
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
      const affinity = Float32Array.from({ length: 8 * SYMBOLS * SYMBOLS }, () => 0.1 + 4 * random());
      const paths = pathsTo(lattice, lattice.states - 1).map(({ states, weight }) => {
        const symbolIn = (column: number) =>
          lattice.symbol[states.find((state) => lattice.column[state] === column) ?? -1] ?? GAP;
        const messages = states
          .filter((state) => partners[lattice.column[state]] >= 0)
          .map((state) => 1 / lattice.message[state]);
        const pairs = Array.from(partners, (partner, column) =>
          partner > column
            ? affinity[SYMBOLS * (SYMBOLS * column + symbolIn(column)) + symbolIn(partner)]
            : 1,
        );
        return { states, weight: [...messages, ...pairs].reduce((a, b) => a * b, weight) };
      });
      const weightOf = (some: typeof paths) => some.reduce((sum, { weight }) => sum + weight, 0);

      const cells = new Float32Array(CELL_WORDS * lattice.states);
      new HelixSolver({ partners, affinity } as Pairing).solve(lattice, cells);
      for (let state = 1; state < lattice.states - 1; state++) {
        const expected = weightOf(paths.filter(({ states }) => states.includes(state))) / weightOf(paths);
        expect(cells[CELL_WORDS * state + CELL_POSTERIOR]).toBeCloseTo(expected, 5);
      }
    }),
    { numRuns: 30 },
  );
});
