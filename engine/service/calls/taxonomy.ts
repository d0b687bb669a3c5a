import { createClassifier } from '../../../core/classify/classifier.ts';
import { prepareTagged } from '../../../core/curate/document/reference-rows.ts';
import type { Labelled } from '../../../core/formats/taxonomy-lineage.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import type { Lineage } from '../../../core/model/lineage.ts';
import { packRows } from '../../../core/model/packed-rows.ts';
import type { GivenSettings } from '../../../core/model/settings.ts';
import { deriveLineages } from '../../../core/reference/taxa.ts';
import { listedLineages, taxonomySources } from '../../taxonomy.ts';
import type { ChosenFile, Job } from '../protocol.ts';

/** What a taxonomy file, or a folder with NCBI's dump or a pplacer package, says of each row. */
export async function lookUp(job: Job, file: ChosenFile, rows: readonly Labelled[]): Promise<Lineage[]> {
  const path = await job.pathOf(file);
  // One file of a dump or a package brings in others, which the window must be allowed too.
  for (const source of taxonomySources(path))
    if (source !== path) await job.pathOf({ ...file, path: source });
  return listedLineages(rows, path, { warn: job.warn });
}

export function deriveGroups(_job: Job, { rows }: Alignment): Lineage[] {
  return deriveLineages(packRows(rows));
}

export async function classify(
  job: Job,
  reference: Alignment,
  { rows }: Alignment,
  settings: GivenSettings,
): Promise<Lineage[]> {
  const classifier = createClassifier(prepareTagged(reference), settings);
  const lineages: Lineage[] = [];
  for (const row of rows) {
    job.progress(lineages.length / rows.length);
    await job.breathe();
    lineages.push(classifier(row).lineage);
  }
  return lineages;
}
