import { InputError } from '../model/input-error.ts';
import { blocks } from './blocks/method.ts';
import { combined } from './combined/method.ts';
import { descriptor } from './descriptor/method.ts';
import type { Method } from './method.ts';
import { nast } from './nast/method.ts';
import { parsimony } from './parsimony/method.ts';
import { poa } from './poa/method.ts';

/** The first is the default. */
export const METHODS: readonly Method[] = [combined, poa, blocks, descriptor, nast, parsimony];

export function methodNamed(name: string = METHODS[0].name): Method {
  const method = METHODS.find((candidate) => candidate.name === name);
  if (method) return method;
  throw new InputError(
    `there is no method '${name}'`,
    `choose ${METHODS.map((known) => known.name).join(', ')}`,
  );
}
