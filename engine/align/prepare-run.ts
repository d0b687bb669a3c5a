import { createHash } from 'node:crypto';
import type { AlignOptions } from '../../core/align/options.ts';
import type { Row } from '../../core/model/row.ts';
import type { GivenSettings } from '../../core/model/settings.ts';
import manifest from '../../package.json' with { type: 'json' };
import { type ReferenceFiles, firstEditionOf, openReference, withFittingEdition } from '../references.ts';
import type { Product, ProductSetup } from './products/product.ts';
import { createProducts } from './products/products.ts';
import { checkpointPath, readCheckpoint } from './run-files.ts';
import type { OutputPlan } from './setup.ts';
import type { Shard } from './shard.ts';

const FIRST_VERSION = '0.1.0';

export interface AlignFilesJob {
  readonly queries: readonly string[];
  readonly queryTaxonomy?: string;
  readonly references: ReferenceFiles;
  /** Files that settings were read from, which no output may replace. */
  readonly settingFiles?: readonly string[];
  readonly options: AlignOptions;
  readonly classify?: GivenSettings;
  readonly plan: OutputPlan;
  /** The calling thread is one of them. */
  readonly threads: number;
  readonly shard?: Shard;
  readonly resume?: boolean;
}

export interface PreparedRun {
  readonly setup: ProductSetup;
  readonly products: readonly Product[];
  readonly fingerprint: string;
  /** The reference's rows as in its file, if the plan writes any. */
  readonly rows: readonly Row[];
  /** Of the reference's content. */
  readonly digest: string;
}

export async function prepareRun(job: AlignFilesJob, warn?: (message: string) => void): Promise<PreparedRun> {
  const { options, classify, plan } = job;
  const wantsRows = Boolean(plan.withReference || plan.addRelatives);
  const {
    reference,
    digest,
    rows = [],
  } = await openReference(withFittingEdition(job.references, options), { warn, wantsRows });
  const setup = { reference, options, classify, plan };
  const products = await createProducts(setup);
  return {
    setup,
    products,
    rows,
    digest,
    fingerprint: fingerprintOf(manifest.version, setup, products, digest),
  };
}

/**
 * If version 0.1.0 began the stopped run, the rest of it as that version's files must go on: in the first
 * edition of a bundled reference, shifting by default, with a row for each query, and without warnings.
 */
export async function firstVersionRun(job: AlignFilesJob): Promise<PreparedRun | undefined> {
  const stopped = readCheckpoint(checkpointPath(job.plan.output));
  if (!stopped || stopped.version !== undefined) return undefined;
  const run = await prepareRun({
    ...job,
    references: { ...job.references, reference: firstEditionOf(job.references.reference) },
    options: { insertions: 'shift', ...job.options },
    plan: { ...job.plan, withoutWarnings: true },
  });
  const fingerprint = fingerprintOf(
    FIRST_VERSION,
    { ...run.setup, options: job.options },
    run.products,
    run.digest,
  );
  return { ...run, setup: { ...run.setup, wholeQueries: true }, fingerprint };
}

/** The same for two runs that write the same text for the same queries, wherever their files are. */
function fingerprintOf(
  version: string,
  { options, classify, plan }: ProductSetup,
  products: readonly Product[],
  reference: string,
): string {
  const { withReference, addRelatives, dots, headerFields } = plan;
  const files = products.map(({ role, kind }) => [role, kind]);
  const all = [version, reference, options, classify, files, withReference, addRelatives, dots, headerFields];
  return createHash('sha256').update(JSON.stringify(all)).digest('hex');
}
