import { InputError } from '../model/input-error.ts';
import { blocks } from './blocks/method.ts';
import { combined } from './combined/method.ts';
import { descriptor } from './descriptor/method.ts';
import type { Method } from './method.ts';
import { nast } from './nast/method.ts';
import { parsimony } from './parsimony/method.ts';
import { poa } from './poa/method.ts';

/** The first is the default. A run loads only the code of its own method. */
export const METHODS: readonly Method[] = [
  { ...combined, load: async () => (await import('./combined/placer.ts')).createCombinedPlacer },
  { ...poa, load: async () => (await import('./poa/placer.ts')).createPoaPlacer },
  { ...blocks, load: async () => (await import('./blocks/placer.ts')).createBlocksPlacer },
  { ...descriptor, load: async () => (await import('./descriptor/placer.ts')).createDescriptorPlacer },
  { ...nast, load: async () => (await import('./nast/placer.ts')).createNastPlacer },
  { ...parsimony, load: async () => (await import('./parsimony/placer.ts')).createParsimonyPlacer },
];

export function methodNamed(name: string = METHODS[0].name): Method {
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  throw new InputError(
    `there is no method '${name}'`,
    `choose ${METHODS.map((known) => known.name).join(', ')}`,
  );
}
