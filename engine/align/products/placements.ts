import { withLikelihood } from '../../../core/formats/jplace.ts';
import type { Product, ProductSetup } from './product.ts';

/** Goes through a draft, because JSON takes a comma before every entry but the first. */
export async function placementsProduct(path: string, { reference }: ProductSetup): Promise<Product> {
  const writer = (await import('../../../core/report/placements.ts')).placementWriter(reference);
  return {
    role: 'jplace',
    path,
    kind: 'jplace',
    entry: (outcome) => (outcome.status === 'aligned' ? `${writer.row(outcome).replace(/^,?\n/, '')}\n` : ''),
    async *rewrite(draft) {
      yield writer.begin();
      let separator = '\n';
      for await (const lines of draft()) {
        yield separator + lines.map(withLikelihood).join(',\n');
        separator = ',\n';
      }
      yield writer.end();
    },
  };
}
