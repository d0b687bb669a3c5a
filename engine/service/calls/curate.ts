import { type Aligner, createAligner } from '../../../core/align/aligner.ts';
import type { Realignment } from '../../../core/align/fixed-bases.ts';
import type { AlignOptions } from '../../../core/align/options.ts';
import { prepareTagged } from '../../../core/curate/document/reference-rows.ts';
import { sameData } from '../../../core/curate/edit.ts';
import { queryLineage } from '../../../core/formats/taxonomy-lineage.ts';
import type { Alignment } from '../../../core/model/alignment.ts';
import { masksOf } from '../../../core/model/bases.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { Row } from '../../../core/model/row.ts';
import type { Reference } from '../../../core/reference/reference.ts';
import { NeighbourSearch } from '../../../core/search/neighbours.ts';
import type { Job } from '../protocol.ts';

/** A row is a relative of this many reference rows, its nearest. */
const NEAREST = 3;

export interface RealignRequest {
  readonly options: AlignOptions;
  readonly rows: readonly { readonly row: Row; readonly fixed: Int32Array }[];
  /** If given, only the relatives of the reference rows with these names are realigned. */
  readonly relativesOf?: readonly string[];
}

/** Curators realign again and again against the same rows, and some methods are slow to set up. */
let last: { source: unknown; reference: Reference; aligner: Aligner } | undefined;

/** One result a row; none for a row that is not among the relatives asked for. */
export async function realign(
  job: Job,
  against: Alignment,
  request: RealignRequest,
): Promise<(Realignment | undefined)[]> {
  const source = [request.options, against];
  if (!last || !sameData(last.source, source)) {
    const reference = prepareTagged(against);
    last = { source, reference, aligner: await createAligner(reference, request.options) };
  }
  const { reference, aligner } = last;
  const search = new NeighbourSearch(reference.index);
  const names = request.relativesOf && new Set(request.relativesOf);
  const isWanted = ({ bases }: Row): boolean =>
    !names || search.nearest(masksOf(bases), NEAREST).some(({ row }) => names.has(reference.names[row]));

  const results: (Realignment | undefined)[] = [];
  for (const { row, fixed } of request.rows) {
    job.progress(results.length / request.rows.length, row.name);
    await job.breathe();
    try {
      results.push(
        isWanted(row) ? aligner.realign({ ...row, lineage: queryLineage(row) }, fixed) : undefined,
      );
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`${row.name}: ${error.problem}`, error.remedy)
        : error;
    }
  }
  return results;
}
