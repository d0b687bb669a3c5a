import { setAsideRecord } from '../../../core/formats/fasta.ts';
import { STANDARD_STREAM } from '../../files/input.ts';
import type { Product, ProductSetup } from './product.ts';

/** Where the queries that were set aside go. */
export function setAsidePath(output: string): string {
  return `${output === STANDARD_STREAM || /^\/(dev|proc)\/(?!shm\/)/.test(output) ? 'stemwise' : output}.unaligned.fa`;
}

export function setAsideProduct({ plan }: ProductSetup): Product {
  return {
    role: 'setAside',
    path: setAsidePath(plan.output),
    kind: 'FASTA',
    optional: true,
    entry: (outcome) => (outcome.status === 'aligned' ? '' : setAsideRecord(outcome.query, outcome.reason)),
  };
}
