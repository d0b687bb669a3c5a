import { clippedProduct } from './clipped.ts';
import { placementsProduct } from './placements.ts';
import type { Product, ProductSetup } from './product.ts';
import { mothurReportProduct, reportProduct } from './reports.ts';
import { rowsProduct } from './rows.ts';
import { setAsideProduct } from './set-aside.ts';

/** The files of a run. The alignment is the first. */
export async function createProducts(setup: ProductSetup): Promise<Product[]> {
  const { report, mothurReport, jplace } = setup.plan;
  const products = [rowsProduct(setup), setAsideProduct(setup)];
  if (report !== undefined) products.push(reportProduct(report, setup));
  if (mothurReport !== undefined) products.push(mothurReportProduct(mothurReport, setup));
  if (jplace !== undefined) products.push(await placementsProduct(jplace, setup));
  const clipped = clippedProduct(setup);
  return clipped ? [...products, clipped] : products;
}
