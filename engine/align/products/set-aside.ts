import { setAsideRecord } from '../../../core/formats/fasta.ts';
import { setAsidePath } from '../../files/beside.ts';
import type { Product, ProductSetup } from './product.ts';

export function setAsideProduct({ plan }: ProductSetup): Product {
  return {
    role: 'setAside',
    path: plan.setAside ?? setAsidePath(plan.output),
    kind: 'FASTA',
    optional: true,
    entry: (outcome) => (outcome.status === 'aligned' ? '' : setAsideRecord(outcome.query, outcome.reason)),
  };
}
