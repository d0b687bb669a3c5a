import { writeFileSync } from 'node:fs';
import { UNITS } from '../../../core/kernels/combined-network.ts';
import type { Weights } from '../../../core/methods/combined/learnt/scores.ts';

const HEADER = `// Written by \`npm run fit\`, from the seed alignments of Rfam (CC0). Do not edit it.
// Each list is the parameters of a \`Network\`, a line for each input of a layer.
`;

/** To four decimals, which is finer than the fit. */
export function rounded(parameters: ArrayLike<number>): number[] {
  return Array.from(parameters, (value) => Number(value.toFixed(4)));
}

export function writeWeights(path: string, weights: Weights): void {
  const lists = Object.entries(weights).map(([name, parameters]) => {
    const values = rounded(parameters);
    const lines = Array.from({ length: values.length / UNITS }, (_, line) =>
      values.slice(UNITS * line, UNITS * (line + 1)),
    );
    return `  ${name}: [\n${lines.map((line) => `    ${line.join(', ')},\n`).join('')}  ],\n`;
  });
  writeFileSync(path, `${HEADER}\n// prettier-ignore\nexport const WEIGHTS = {\n${lists.join('')}};\n`);
}
