import { setAsideRecord } from '../../../core/formats/fasta.ts';
import { setAsideFileOf } from '../setup.ts';
import type { Product, ProductSetup } from './product.ts';

export function setAsideProduct({ plan }: ProductSetup): Product {
  return {
    role: 'setAside',
    path: setAsideFileOf(plan),
    kind: 'FASTA',
    optional: true,
    entry: (outcome) => (outcome.status === 'aligned' ? '' : setAsideRecord(outcome.query, outcome.reason)),
  };
}
