import { writeFileSync } from 'node:fs';
import { UNITS } from '../../../core/kernels/combined-network.ts';
import type { Weights } from '../../../core/methods/combined/learnt/scores.ts';
import type { Terms } from '../../../core/model/logistic.ts';

export const RFAM = 'the seed alignments of Rfam (CC0)';

const headerFor = (source: string): string =>
  `// Written by \`npm run fit\`, from ${source}. Do not edit it.\n`;
const OF_NETWORKS = '// Each list is the parameters of a `Network`, a line for each input of a layer.\n';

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
  writeFileSync(
    path,
    `${headerFor(RFAM)}${OF_NETWORKS}\n// prettier-ignore\nexport const WEIGHTS = {\n${lists.join('')}};\n`,
  );
}

/** Each logistic model's weights, as a constant of its name. */
export function writeModels(path: string, source: string, models: Record<string, Terms<string>>): void {
  const constants = Object.entries(models).map(([name, weights]) => {
    const lines = Object.entries(weights).map(([term, weight]) => `  ${term}: ${weight},\n`);
    return `\nexport const ${name} = {\n${lines.join('')}};\n`;
  });
  writeFileSync(path, headerFor(source) + constants.join(''));
}
