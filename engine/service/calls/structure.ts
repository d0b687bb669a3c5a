import { readdir } from 'node:fs/promises';
import type { Figure } from '../../../core/diagram/figure/figure.ts';
import type { Structure } from '../../../core/formats/structure/format.ts';
import { readStructures } from '../../../core/formats/structure/formats.ts';
import type { Alignment, Frame } from '../../../core/model/alignment.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { PairTable } from '../../../core/model/structure.ts';
import { Statistics } from '../../../core/reference/statistics.ts';
import { type StructureFormatName, writeStructures } from '../../../core/report/structure-files.ts';
import { proposeStructure } from '../../../core/structure/propose.ts';
import { RowModeller } from '../../../core/structure/row-model.ts';
import { type PairFilter, structureOf } from '../../../core/structure/structures.ts';
import { openInput } from '../../files/input.ts';
import { writeOutput } from '../../files/output.ts';
import { BUNDLED_REFERENCES } from '../../references.ts';
import { loanOfDrawing, loanOfReference } from '../../structure/borrow.ts';
import { FIGURE_FORMATS, encodeFigure, formatOfName } from '../../structure/figure-files.ts';
import { writeFolder } from '../../structure/write.ts';
import type { ChosenFile, Job } from '../protocol.ts';

export interface ExportRequest extends PairFilter {
  /** Indexes into the alignment's rows. */
  readonly rows: readonly number[];
  readonly format: StructureFormatName;
  /** Whether `target` is one file for them all, or a folder. */
  readonly oneFile: boolean;
  readonly target: ChosenFile;
}

/** Files that are in the folder already are left alone: new ones get other names. Gives the number of those. */
export async function exportStructures(
  job: Job,
  alignment: Alignment,
  request: ExportRequest,
): Promise<number> {
  const path = await job.pathOf(request.target);
  const modeller = new RowModeller(alignment, new Statistics(alignment));
  async function* structures(): AsyncGenerator<Structure> {
    for (const [done, index] of request.rows.entries()) {
      job.progress(done / request.rows.length);
      await job.breathe();
      yield structureOf(alignment.rows[index], modeller.fit(alignment.rows[index]), request);
    }
  }
  if (request.oneFile) {
    await writeOutput(path, writeStructures(structures(), request.format));
    return 0;
  }
  const keep = await readdir(path).catch(() => []);
  return (await writeFolder(structures(), request.format, path, { keep })).renamed;
}

export async function exportFigure(job: Job, figure: Figure, target: ChosenFile): Promise<void> {
  const content = await encodeFigure(figure, formatOfName(target.name, FIGURE_FORMATS));
  await writeOutput(await job.pathOf(target), [content]);
}

export async function read(job: Job, file: ChosenFile): Promise<Structure[]> {
  return readStructures(openInput(await job.pathOf(file)), { warn: (text) => job.warn(text) });
}

export function propose(_job: Job, alignment: Alignment): PairTable {
  return proposeStructure(alignment);
}

/** `lender` is the name of a bundled reference, or a file. */
export async function borrow(job: Job, alignment: Alignment, lender: string | ChosenFile): Promise<Frame> {
  const path =
    typeof lender === 'string'
      ? BUNDLED_REFERENCES.find(({ name }) => name === lender)?.path
      : await job.pathOf(lender);
  if (path === undefined)
    throw new InputError('there is no such bundled reference', 'choose one from the list');
  return loanOfReference(path, alignment, { warn: (text) => job.warn(text) });
}

export async function borrowLayout(job: Job, alignment: Alignment, file: ChosenFile): Promise<Frame> {
  return loanOfDrawing(await job.pathOf(file), alignment, { warn: (text) => job.warn(text) });
}

/** Whether these rows are of the default reference's RNA, so that it has something to lend them. */
export async function isSmallSubunit(_job: Job, sample: Alignment): Promise<boolean> {
  try {
    let isClose = true;
    await loanOfReference(BUNDLED_REFERENCES[0].path, sample, {}, () => (isClose = false));
    return isClose;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
